---- MODULE Json ----
ToJson(value) == NATIVE
ToJsonArray(value) == NATIVE
ToJsonObject(value) == NATIVE
JsonDeserialize(path) == NATIVE
ndJsonDeserialize(path) == NATIVE
\* A spec may not write files, so evaluating one of these is an error.
JsonSerialize(path, value) == NATIVE
ndJsonSerialize(path, value) == NATIVE
====
