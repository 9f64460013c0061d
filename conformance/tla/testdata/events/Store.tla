---- MODULE Store ----
\* Actions of many shapes, for matching events to operators.
EXTENDS Naturals, Sequences
CONSTANTS Keys, Values, Items
VARIABLES data, mail, seen, notes

Messages == [to : Keys, body : SUBSET Items]
Init == data \in [Keys -> {0}] /\ mail = {} /\ seen = [k \in Keys |-> {}] /\ notes = <<>>

Put(k, v) == data' = [data EXCEPT ![k] = v] /\ UNCHANGED <<mail, seen, notes>>
Erase(k) == /\ data[k] # 0
            /\ Put(k, 0)
Post(m) == mail' = mail \cup {m} /\ UNCHANGED <<data, seen, notes>>
Take(m) == (\A n \in m.body : n > 40 => n % 2 = 1) /\ mail' = mail \ {m} /\ UNCHANGED <<data, seen, notes>>
Group(members) == notes' = <<members>> /\ UNCHANGED <<data, mail, seen>>
Hear(k) == \E some \in SUBSET Items : seen' = [j \in Keys |-> IF j # k THEN seen[j] ELSE seen[k] \cup some]
Learn(k) == 1 \in seen'[k] /\ data' = [data EXCEPT ![k] = 1]
Quiet(k) == 1 \notin seen'[k] /\ UNCHANGED data
Gossip(k) == Hear(k) /\ (Learn(k) \/ Quiet(k)) /\ UNCHANGED <<mail, notes>>
Note(n) == notes' = Append(notes, [n |-> n + 1]) /\ UNCHANGED <<data, mail, seen>>
Mark(k, n) == IF n > 1 THEN Put(k, n) ELSE Note(n)

Next == \/ \E k \in Keys : (\E v \in Values : Put(k, v)) \/ Erase(k)
        \/ \E m \in Messages : Post(m)
        \/ \E m \in mail : Take(m)
        \/ \E members \in SUBSET Keys \cup {<<k>> : k \in Keys} : Group(members)
        \/ \E k \in Keys : Gossip(k)
        \/ \E n \in Values : Note(n) \/ \E k \in Keys : Mark(k, n)

Tidy == \A m \in mail : m.to \in Keys
Hundred == 1..100
Naturals == Nat
====
