---- MODULE CSV ----
\* These are declared so that a module may mention them. Evaluating one is an error.
CSVWrite(template, values, path) == NATIVE
CSVWriteRecord(record, delimiter, headers, path) == NATIVE
CSVRead(columns, delimiter, path) == NATIVE
CSVRecords(path) == NATIVE
====
