---- MODULE Actions ----
\* Every form that an action can take.
EXTENDS Naturals, FiniteSets
VARIABLES x, y, s
vars == <<x, <<y, s>>>>
Set(v, e) == v' = e
Do(A) == A /\ UNCHANGED s
RECURSIVE Climb(_)
Climb(n) == IF n = 0 THEN x' = 0 ELSE x' = n + 4 \/ Climb(n - 1)
Total == x + y + Cardinality(s) + 0 * (x + y + x + y + x + y)
Init == /\ x \in 0..1
        /\ LET twice == 2 * x IN y = twice \/ y = twice + 1
        /\ s \subseteq {x}
Grow == s' \subseteq 0..1 /\ Total' = Total + 1
Next == \/ Do(x < 2 /\ Set(x, x + 1) /\ Set(y, y))
        \/ Do(LET ahead == x' + 1 IN x' \in {0, 3} /\ y' = ahead /\ ahead > 1)
        \/ Do(x = 3 /\ Climb(2) /\ UNCHANGED y)
        \/ UNCHANGED <<x, y>> /\ Grow
        \/ /\ \A k \in 1..2 : IF k = 1 THEN x' = 7 \/ x' = 8 ELSE y' \in {x', 9}
           /\ x = 6 /\ UNCHANGED s
        \/ /\ CASE x = 7 -> x' = 10 [] x = 8 -> x' = 11 [] OTHER -> FALSE
           /\ (x = 7 => y' = 0) /\ (x # 7 => y' = 1) /\ UNCHANGED (Cardinality({})) /\ s' = {}
        \/ <<x = 10 /\ x' \in {10, 12} /\ UNCHANGED <<y, s>>>>_vars
        \/ ~ENABLED (UNCHANGED <<x, y>> /\ Grow) /\ x = 2 /\ x' = 13 /\ [FALSE]_<<y, s>>
Agree == (ENABLED (UNCHANGED <<x, y>> /\ Grow)) <=> Cardinality(s) < 2
====
