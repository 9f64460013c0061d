---- MODULE TLCExt ----
LOCAL INSTANCE TLC
AssertEq(a, b) == a = b \/ Print(<<"Assertion failed", a, b>>, FALSE)
TLCGetOrDefault(key, default) == NATIVE
TLCGetAndSet(key, Combine(_, _), value, default) ==
    CHOOSE old \in {TLCGetOrDefault(key, default)} : TLCSet(key, Combine(old, value))
TLCModelValue(name) == NATIVE
TLCNoOp(value) == value
TLCCache(value, key) == value
TLCFP(value) == NATIVE
\* Evaluating one of the rest is an error.
AssertError(message, value) == NATIVE
Trace == NATIVE
CounterExample == NATIVE
ToTrace(counterExample) == NATIVE
TLCDefer(value) == NATIVE
PickSuccessor(condition) == NATIVE
TLCEvalDefinition(name) == NATIVE
====
