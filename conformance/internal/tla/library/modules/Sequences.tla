---- MODULE Sequences ----
Seq(set) == NATIVE
Len(seq) == NATIVE
first \o second == NATIVE
Append(seq, item) == NATIVE
Head(seq) == NATIVE
Tail(seq) == NATIVE
SubSeq(seq, from, to) == NATIVE
SelectSeq(seq, Keep(_)) == NATIVE
====
