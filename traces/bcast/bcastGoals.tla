----------------------------- MODULE bcastGoals -----------------------------
(* Makes TLC print behaviours of bcastByz that are worth keeping. The spec
   needs no repair: everything here only selects among its behaviours. *)
EXTENDS bcastByz

AllAccept == \A p \in Corr : pc[p] = "AC"

(* The counterexample to this "invariant" is a finished broadcast. *)
Unfinished == ~AllAccept

(* Fixing the initial state keeps TLC from listing all of them in a large
   group. The first processes are faulty and the last k got INIT. *)
Reaching(k) ==
  /\ Faulty = 1 .. F
  /\ Corr = (F + 1) .. N
  /\ pc = [p \in Proc |-> IF p > N - k THEN "V1" ELSE "V0"]
  /\ Init

EveryoneReached == Reaching(N)

(* The fewest INITs from which, with Byzantine help, all can accept. *)
FewReached == Reaching(N - 2 * T - F)

(* A random walk that never idles. *)
Move == \E self \in Corr : Step(self)

(* Without fairness a behaviour may stop early, which breaks liveness. *)
Unfair == Init /\ [][Next]_vars

(* Fair, so TLC can only break this with a lasso in which nobody accepts. *)
SomeoneAccepts == (\E p \in Corr : pc[p] = "V1") => <>AllAccept
=============================================================================
