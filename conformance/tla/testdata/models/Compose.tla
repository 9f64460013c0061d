---- MODULE Compose ----
EXTENDS Naturals
VARIABLES x, y
Add == x' \in {x + 1, x + 2} /\ y' = y
Copy == y' = x /\ x' = 2 * x
Init == x = 0 /\ y = 0
Next == x < 20 /\ (Add \cdot Copy \cdot Add)
====
