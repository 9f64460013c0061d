/* The repair of Pamela Zave's chord.als (August 2016). Only the two branches
   that find a dead node change.

   Alloy cannot override a fact, so regenerate.sh turns the published
   "fact TraceConstraints" into a predicate before this module opens it. */
module chordFixed

open chord
open util/ordering[Node] as ids

-- The identifier space is a circle.
fun following [n: Node]: Node { n = ids/last => ids/first else ids/next[n] }

-- t's operation is over, and it tells its first successor if that is alive.
pred FinishAndNotify [s, s1: NetState, t: Node] {
   let others = s.members - t, told = t.(s1.succ).list[0] & s.members {
      s1.status = (others <: s.status) ++ (told -> Rectifying)
      s1.saved = (others <: s.saved) ++ (told -> t)
   }
}

pred SameMembersAndPredecessors [s, s1: NetState] {
   s1.time = s.time.next
   s1.members = s.members
   s1.prdc = s.prdc
}

pred FixedStabilizeFromSuccessor [s, s1: NetState, t: Node] {
   let old = t.(s.succ).list | old[0] in s.members => StabilizeFromSuccessor [s, s1, t] else {
      t in s.members
      no t.(s.status)
      SameMembersAndPredecessors [s, s1]
      some u: Succs | u.list = old.rest.add[following[old.last]] and s1.succ = s.succ ++ (t -> u)
      FinishAndNotify [s, s1, t]
   }
}

pred FixedStabilizeFromPredecessor [s, s1: NetState, t: Node] {
   some t.(s.saved) & s.members => StabilizeFromPredecessor [s, s1, t] else {
      t.(s.status) = Stabilizing
      between [t, t.(s.saved), t.(s.succ).list[0]]
      SameMembersAndPredecessors [s, s1]
      s1.succ = s.succ
      FinishAndNotify [s, s1, t]
   }
}

pred FixedNextNetState [s, s1: NetState] {
   Stutter [s, s1] or some n: Node |
      Fail [s, s1, n] or Join [s, s1, n] or FixedStabilizeFromSuccessor [s, s1, n]
      or FixedStabilizeFromPredecessor [s, s1, n] or Rectify [s, s1, n]
}

-- The states of a trace, in order.
fun later [s: NetState]: NetState { time.(s.time.next) }
fun st0: NetState { time.(Time - Time.next) }
fun st1: NetState { st0.later }
fun st2: NetState { st1.later }
fun st3: NetState { st2.later }
fun st4: NetState { st3.later }
fun st5: NetState { st4.later }
fun st7: NetState { st5.later.later }

pred FixedTrace {
   NetState.time = Time
   Invariant [st0]
   all s, s1: NetState | s1.time = s.time.next => FixedNextNetState [s, s1]
}

assert FixedStepsPreserveInvariant {
   all s, s1: NetState, t: Node |
      Invariant [s] and (FixedStabilizeFromSuccessor [s, s1, t] or FixedStabilizeFromPredecessor [s, s1, t])
      => Invariant [s1]
}
check FixedStepsPreserveInvariant for 6 but 2 Time, 2 NetState, 7 Succs, 3 seq expect 0
