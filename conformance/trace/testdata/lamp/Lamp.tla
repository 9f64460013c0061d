---- MODULE Lamp ----
EXTENDS Integers, Sequences, TLC
CONSTANT Room
VARIABLES level, note
vars == <<level, note>>
Init == level = [r \in Room |-> 0] /\ note = <<>>
Raise(r, by) == /\ level[r] + by[1] <= 1
                /\ level' = [level EXCEPT ![r] = @ + by[1]]
                /\ note' = <<"up \"a\\b\"", 1..2>>
Reset == /\ \A r \in Room : level[r] = 1
         /\ level' = [r \in Room |-> 0]
         /\ note' = <<>>
Next == Reset \/ \E r \in Room, by \in {<<1, "a>b">>} : Raise(r, by)
Spec == Init /\ [][Next]_vars
Fair == Spec /\ WF_vars(Next)
Dim == \E r \in Room : level[r] = 0
Lit == ~Dim
Settles == <>[]Dim
Lights == <>Lit

\* One behaviour, in which note changes, changes back, and changes for good.
Blink == /\ \A r \in Room : level[r] < 6
         /\ level' = [r \in Room |-> level[r] + 1]
         /\ note' = IF \E r \in Room : level[r] \in {1, 3, 4} THEN <<"on">> ELSE <<>>
Below4 == \A r \in Room : level[r] < 4
Below6 == \A r \in Room : level[r] < 6
====
