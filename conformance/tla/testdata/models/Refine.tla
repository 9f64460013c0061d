---- MODULE Refine ----
EXTENDS Naturals
CONSTANT Stride
VARIABLES minute, ticks
Few == 0..3
Hours == INSTANCE Clock WITH Period <- 4, hand <- minute \div 3
Init == minute = 0 /\ ticks = 0
Next == minute' = (minute + Stride) % 12 /\ ticks' = ticks + 1
Seen == minute
Coarse == Hours!Spec
====
