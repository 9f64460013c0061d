---- MODULE Lease ----
CONSTANT Clients
VARIABLE holders

Init == holders = {}

Acquire(c) == /\ holders = {}
              /\ holders' = {c}

Release(c) == /\ c \in holders
              /\ holders' = {}

Next == \E c \in Clients : Acquire(c) \/ Release(c)
====
