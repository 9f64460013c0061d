---- MODULE TLC ----
Print(message, result) == NATIVE
PrintT(message) == NATIVE
Assert(condition, message) == NATIVE
JavaTime == NATIVE
TLCGet(key) == NATIVE
TLCSet(key, value) == NATIVE
key :> value == NATIVE
first @@ second == NATIVE
Permutations(set) == NATIVE
SortSeq(seq, Before(_, _)) == NATIVE
RandomElement(set) == NATIVE
Any == NATIVE
ToString(value) == NATIVE
TLCEval(value) == value
====
