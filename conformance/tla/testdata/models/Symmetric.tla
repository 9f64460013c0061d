---- MODULE Symmetric ----
EXTENDS Naturals, Sequences, TLC
CONSTANTS Procs, Keys
VARIABLES owner, queue
None == CHOOSE v : v \notin Procs
Perms == Permutations(Procs) \cup Permutations(Keys)
Ask(p, k) == queue' = Append(queue, [by |-> p, for |-> k]) /\ UNCHANGED owner
Grant == queue # <<>> /\ owner' = [owner EXCEPT ![queue[1].for] = queue[1].by] /\ queue' = Tail(queue)
Spec == /\ owner = [k \in Keys |-> None] /\ queue = <<>>
        /\ [][Grant \/ \E p \in Procs, k \in Keys : Ask(p, k)]_<<owner, queue>>
        /\ \A p \in Procs : WF_queue(Grant)
Few == Len(queue) <= 3
Fresh == Len(queue) = 1 /\ Len(queue') = 2 => queue'[2] # queue[1]
TypeOK == owner \in [Keys -> Procs \cup {None}] /\ queue \in Seq([by : Procs, for : Keys])
====
