---- MODULE Replace ----
EXTENDS Clock
Few == 0..3
Original == INSTANCE Clock
Leap(n) == Original!Advance(n + 2)
====
