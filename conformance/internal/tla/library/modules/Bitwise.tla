---- MODULE Bitwise ----
LOCAL INSTANCE Naturals
a & b == NATIVE
a | b == NATIVE
a ^^ b == NATIVE
shiftR(n, places) == NATIVE
Not(n) ==
    LET RECURSIVE Ones(_)
        Ones(rest) == IF rest = 0 THEN 0 ELSE 2 * Ones(rest \div 2) + 1
    IN  Ones(n) - n
====
