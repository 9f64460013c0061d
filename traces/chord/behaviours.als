/* Golden behaviours of the repair, and counterexamples to the published model. */
module behaviours

open chordFixed
open util/ordering[Node] as ids

pred Settled [s: NetState] { Ideal [s] and no s.status }
fun succOf [s: NetState, n: Node]: Node { n.(s.succ).list[0] }

-- The first successor of a node whose list ends in the last identifier fails.
run fixed_wrap_to_ideal {
   FixedTrace
   Settled [st0]
   some t: Node | t.(st0.succ).list.last = ids/last and Fail [st0, st1, succOf [st0, t]]
      and FixedStabilizeFromSuccessor [st1, st2, t]
   Ideal [st5]
} for 5 but 6 Time, 6 NetState, 9 Succs, 3 seq expect 1

run fixed_join_to_ideal {
   FixedTrace
   Settled [st0]
   some j: Node | let m = j.(st1.prdc), n = succOf [st1, j] {
      Join [st0, st1, j]
      FixedStabilizeFromSuccessor [st1, st2, j]
      Rectify [st2, st3, n]
      FixedStabilizeFromSuccessor [st3, st4, m]
      FixedStabilizeFromPredecessor [st4, st5, m]
   }
   Ideal [st7]
} for 5 but 8 Time, 8 NetState, 8 Succs, 3 seq expect 1

-- t's successor names a dead node between them as its predecessor.
pred DeadPredecessor [s: NetState, t: Node] {
   no s.status
   let n = succOf [s, t] | n in s.members and n.(s.prdc) not in s.members and between [t, n.(s.prdc), n]
}

run fixed_dead_predecessor {
   FixedTrace
   some t: Node | DeadPredecessor [st0, t]
   Settled [st3]
} for 5 but 4 Time, 4 NetState, 5 Succs, 3 seq expect 1

-- Both steps that t can take bring it back to where it began.
run published_dead_predecessor_loop {
   NetState.time = Time
   TraceConstraints
   some t: Node {
      DeadPredecessor [st0, t]
      StabilizeFromSuccessor [st0, st1, t]
      StabilizeFromPredecessor [st1, st2, t]
   }
   st2.succ = st0.succ
} for 5 but 3 Time, 3 NetState, 4 Succs, 3 seq expect 1

pred MustWrap [s: NetState, t: Node] {
   Invariant [s]
   no s.status
   succOf [s, t] not in s.members
   t.(s.succ).list.last = ids/last
}

-- The state exists...
run published_wrap_state {
   NetState.time = Time
   some t: Node | MustWrap [st0, t]
} for 5 but 1 Time, 1 NetState, 4 Succs, 3 seq expect 1

-- ...and the step does not.
run published_wrap_step {
   some s, s1: NetState, t: Node | MustWrap [s, t] and StabilizeFromSuccessor [s, s1, t]
} for 6 but 2 Time, 2 NetState, 7 Succs, 3 seq expect 0

-- The published scope for this assertion has three states and its premise needs four.
run published_rectify_changes_nothing {
   NetState.time = Time
   TraceConstraints
   not EffectiveRectify
} for 5 but 4 Time, 4 NetState, 6 Succs, 3 seq expect 1

pred EffectiveRectify {
   all m, r: Node |
      EffectiveRectifyFromPrdcIsEnabled [st0, m] and StabilizeFromSuccessor [st0, st1, m]
      and StabilizeFromPredecessor [st1, st2, m] and Rectify [st2, st3, r]
      => r.(st2.prdc) != r.(st3.prdc)
}
