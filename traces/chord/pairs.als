/* Single steps, allowed and forbidden, for comparing the Go encodings with Alloy.
   Each predicate named case_* shapes a pair of states around one node;
   regenerate.sh runs it for each position of that node on the ring. Alloy
   itself records in Allowed which actions, if any, join the two states. */
module pairs

open chordFixed
open util/ordering[Node] as ids

one sig Allowed {
   fail, join, rectify, fromSuccessor, fromPredecessor, fixedFromSuccessor, fixedFromPredecessor: set Node
}
one sig Before, After in NetState { }

fact {
   Before.time.next = After.time
   Invariant [Before]
   -- The encodings compare lists, not the atoms that hold them.
   no disj u, v: Succs | u.list = v.list
   Allowed.fail = { n: Node | Fail [Before, After, n] }
   Allowed.join = { n: Node | Join [Before, After, n] }
   Allowed.rectify = { n: Node | Rectify [Before, After, n] }
   Allowed.fromSuccessor = { n: Node | StabilizeFromSuccessor [Before, After, n] }
   Allowed.fromPredecessor = { n: Node | StabilizeFromPredecessor [Before, After, n] }
   Allowed.fixedFromSuccessor = { n: Node | FixedStabilizeFromSuccessor [Before, After, n] }
   Allowed.fixedFromPredecessor = { n: Node | FixedStabilizeFromPredecessor [Before, After, n] }
}

fun listOf [n: Node]: Int -> Node { n.(Before.succ).list }
fun head [n: Node]: Node { listOf[n][0] }
pred alive [n: Node] { some n & Before.members }
pred Changes [lists, prdcs, statuses: set Node] {
   After.members = Before.members
   (Node - lists) <: After.succ = (Node - lists) <: Before.succ
   (Node - prdcs) <: After.prdc = (Node - prdcs) <: Before.prdc
   (Node - statuses) <: After.status = (Node - statuses) <: Before.status
   (Node - statuses) <: After.saved = (Node - statuses) <: Before.saved
}
pred Leaves [n: Node] {
   alive [n]
   After.members = Before.members - n
   After.succ in Before.succ and After.prdc in Before.prdc
   After.status = After.members <: Before.status and After.saved in Before.saved
}
pred Enters [n, copied, p: Node] {
   not alive [n] and alive [copied]
   After.succ = Before.succ + n -> copied.(Before.succ) and After.prdc = Before.prdc + n -> p
   After.status = Before.status and After.saved = Before.saved
}
pred Adopts [n, from: Node] { alive [from] and n.(After.succ).list = listOf[from].insert[0, from] }
pred Tells [n, to: Node] { to.(After.status) = Rectifying and to.(After.saved) = n }
pred Refused { no Allowed.(fail + join + rectify + fromSuccessor + fromPredecessor + fixedFromSuccessor + fixedFromPredecessor) }

-- Steps that one edition or both allow.
pred case_fail_principal [n: Node] { n in Allowed.fail & Before.principals and some n.(Before.status) }
pred case_fail_other [n: Node] { n in Allowed.fail - Before.principals }
pred case_join [n: Node] { n in Allowed.join and some Before.status }
pred case_join_before_dead [n: Node] { n in Allowed.join and not alive [n.(After.succ).list[0]] }
pred case_drop_published [n: Node] { n in Allowed.fromSuccessor and not alive [head[n]] }
pred case_drop_and_notify [n: Node] { n in Allowed.fixedFromSuccessor and not alive [head[n]] and listOf[n][1].(Before.status) = Stabilizing }
pred case_drop_before_dead [n: Node] { n in Allowed.fixedFromSuccessor and not alive [head[n] + listOf[n][1]] }
pred case_drop_wraps [n: Node] { n in Allowed.fixedFromSuccessor and not alive [head[n]] and listOf[n].last = ids/last }
pred case_find_better [n: Node] { n in Allowed.fromSuccessor and n.(After.status) = Stabilizing and After.succ != Before.succ }
pred case_notify [n: Node] { n in Allowed.fromSuccessor and Tells [n, head[n]] and After.succ != Before.succ }
pred case_notify_overrides [n: Node] { n in Allowed.fromSuccessor and Tells [n, head[n]] and head[n].(Before.status) = Stabilizing }
pred case_adopt_better [n: Node] { n in Allowed.fromPredecessor and alive [n.(Before.saved)] }
pred case_better_dead_published [n: Node] { n in Allowed.fromPredecessor and not alive [n.(Before.saved)] and alive [head[n]] }
pred case_better_dead_fixed [n: Node] { n in Allowed.fixedFromPredecessor and not alive [n.(Before.saved)] and alive [head[n]] }
pred case_both_dead [n: Node] { n in Allowed.fixedFromPredecessor and not alive [n.(Before.saved) + head[n]] }
pred case_rectify_closer [n: Node] { n in Allowed.rectify and alive [n.(Before.prdc)] and After.prdc != Before.prdc }
pred case_rectify_dead [n: Node] { n in Allowed.rectify and between [n.(After.prdc), n.(Before.prdc), n] }
pred case_rectify_keeps [n: Node] { n in Allowed.rectify and After.prdc = Before.prdc and n.(Before.saved) != n.(Before.prdc) }

-- Near misses: one guard ignored, or one effect wrong.
pred case_fail_base [n: Node] { Refused and Leaves [n] and After.bestSucc.Node = After.members }
pred case_fail_strands [n: Node] { Refused and Leaves [n] and #After.principals >= 4 }
pred case_join_outside [n: Node] { Refused and some m: Node | Enters [n, m, m] }
pred case_join_wrong_predecessor [n: Node] { Refused and some m, p: Node | Enters [n, m, p] and between [m, n, head[m]] }
pred case_stabilize_busy [n: Node] { Refused and Changes [n, none, head[n]] and Adopts [n, head[n]] and Tells [n, head[n]] and some n.(Before.status) and After.succ != Before.succ }
pred case_stabilize_silent [n: Node] { Refused and Changes [n, none, none] and Adopts [n, head[n]] and no Before.status and After.succ != Before.succ }
pred case_ignore_better [n: Node] { Refused and Changes [n, none, head[n]] and Adopts [n, head[n]] and Tells [n, head[n]] and no Before.status }
pred case_drop_live [n: Node] { Refused and Changes [n, none, listOf[n][1]] and n.(After.succ).list = listOf[n].rest.add[following[listOf[n].last]] and Tells [n, listOf[n][1]] and no Before.status }
pred case_wrong_padding [n: Node] { Refused and Changes [n, none, listOf[n][1]] and not alive [head[n]] and n.(After.succ).list.butlast = listOf[n].rest and Tells [n, listOf[n][1]] and no Before.status }
pred case_adopt_worse [n: Node] { Refused and n.(Before.status) = Stabilizing and let p = n.(Before.saved) | Changes [n, none, n + p] and Adopts [n, p] and Tells [n, p] and no n.(After.status) }
pred case_adopt_stays_busy [n: Node] { Refused and n.(Before.status) = Stabilizing and let p = n.(Before.saved) | between [n, p, head[n]] and Changes [n, none, p] and Adopts [n, p] and Tells [n, p] }
pred case_rectify_keeps_wrongly [n: Node] { Refused and n.(Before.status) = Rectifying and Changes [none, none, n] and no n.(After.status) }
pred case_rectify_adopts_wrongly [n: Node] { Refused and n.(Before.status) = Rectifying and Changes [none, n, n] and no n.(After.status) and n.(After.prdc) = n.(Before.saved) }
pred case_rectify_unasked [n: Node] { Refused and n.(Before.status) = Stabilizing and Changes [none, n, n] and no n.(After.status) and n.(After.prdc) = n.(Before.saved) and After.prdc != Before.prdc }
