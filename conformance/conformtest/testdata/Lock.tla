---- MODULE Lock ----
EXTENDS Naturals
CONSTANT N
VARIABLES holder, waiting

Init == holder = 0 /\ waiting = {}

Request(c) == holder # c /\ c \notin waiting /\ waiting' = waiting \cup {c} /\ UNCHANGED holder
Grant(c) == holder = 0 /\ c \in waiting /\ holder' = c /\ waiting' = waiting \ {c}
Release(c) == holder = c /\ holder' = 0 /\ UNCHANGED waiting

Next == \E c \in 1..N : Request(c) \/ Grant(c) \/ Release(c)

TwoNeverHolds == holder # 2
Served == ~(holder = 2 /\ waiting = {1, 3})
====
