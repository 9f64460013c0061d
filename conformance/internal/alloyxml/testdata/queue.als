-- A state signature under util/ordering, with a sequence, strings and subsignatures.
open util/ordering[State]

abstract sig Job { name: String }
one sig Build, Test extends Job { }
sig State { queue: seq Job, done: set Job }

run queue {
   Build.name = "make all" and Test.name = "make <test>"
   first.queue = 0 -> Test + 1 -> Build and no first.done
   all s: State - last | s.next.queue = s.queue.rest and s.next.done = s.done + s.queue.first
} for 3 but 2 seq
