---- MODULE Gate ----
EXTENDS Naturals
VARIABLES a, b
RECURSIVE Sum(_)
Sum(n) == IF n = 0 THEN a ELSE 1 + Sum(n - 1)
Total == a + b + a * b + (a + 1) * (b + 1) + a * a
Part == a' = 0 /\ b' = 1
Raise == a < 2 /\ a' = a + 1 /\ UNCHANGED b
CanPart == ENABLED Part
CanRaise == ENABLED <<Raise>>_<<a, b>>
Grows == ENABLED (a' \in 0..3 /\ b' = b /\ Total' > Total /\ Sum(2)' = Sum(3))
Twice == ENABLED (Raise /\ (ENABLED Raise)')
====
