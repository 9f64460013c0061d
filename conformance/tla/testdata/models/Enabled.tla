---- MODULE Enabled ----
\* An instance's ENABLED is about its own variables, whatever stands for them.
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == x' = (x + 1) % 6
Halves == INSTANCE Gate WITH a <- x \div 2, b <- 7
Alike == INSTANCE Gate WITH a <- x, b <- x
Fixed(n) == INSTANCE Gate WITH a <- n, b <- x
Inv == /\ Halves!CanPart /\ Alike!CanPart
       /\ Halves!CanRaise <=> x < 4
       /\ Halves!Grows /\ Halves!Twice = (x < 2)
       /\ Alike!CanRaise <=> x < 2
       /\ Fixed(1)!CanRaise /\ ~Fixed(2)!CanRaise
       /\ ~ENABLED Alike!Part
====
