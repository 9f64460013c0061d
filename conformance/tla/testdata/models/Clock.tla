---- MODULE Clock ----
EXTENDS Naturals
CONSTANT Period
VARIABLE hand
Advance(n) == (n + 1) % Period
Tick == hand' = Advance(hand)
Spec == hand \in {n \in Nat : n < 1} /\ [][Tick]_hand
====
