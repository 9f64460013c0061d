-- A signature that only wraps a sequence, Booleans, and two fields of one name.
open util/ordering[Time]
open util/boolean

sig Time { }
sig Path { hops: seq Stop }
abstract sig Stop { lit: Bool }
one sig Home, Work extends Stop { }
one sig Bus { lit: set Time, plan: Path one -> Time }

run route {
   Home.lit = True and Work.lit = False
   Bus.lit = first
   Bus.plan.first.hops = 0 -> Home + 1 -> Work and Bus.plan.last.hops = 0 -> Work
} for 2
