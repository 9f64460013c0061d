---- MODULE IOUtils ----
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC
IOEnv == NATIVE
atoi(digits) == NATIVE
zeroPadN(n, width) ==
    LET RECURSIVE Padded(_)
        Padded(text) == IF Len(text) >= width THEN text ELSE Padded("0" \o text)
    IN  Padded(ToString(n))
Deserialize(path, options) == NATIVE
\* A spec may not write files or run programs, and Java's formats are not read.
IODeserialize(path, compressed) == NATIVE
IOSerialize(value, path, compress) == NATIVE
Serialize(value, path, options) == NATIVE
IOExec(command) == NATIVE
IOEnvExec(env, command) == NATIVE
IOExecTemplate(template, parameters) == NATIVE
IOEnvExecTemplate(env, template, parameters) == NATIVE
====
