---- MODULE DyadicRationals ----
\* A fraction is a record of num and den, which is a power of two.
LOCAL INSTANCE Integers
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC
LOCAL Lowest(top, bottom) ==
    LET RECURSIVE Halved(_, _)
        Halved(n, d) == IF n % 2 = 0 /\ d % 2 = 0 THEN Halved(n \div 2, d \div 2) ELSE [num |-> n, den |-> d]
    IN  Halved(top, bottom)
Zero == Lowest(0, 1)
One == Lowest(1, 1)
IsDyadicRational(x) == \E bits \in 0..62 : x.den = 2 ^ bits
Half(x) == Lowest(x.num, 2 * x.den)
Add(x, y) == LET den == IF x.den > y.den THEN x.den ELSE y.den IN Lowest(x.num * (den \div x.den) + y.num * (den \div y.den), den)
PrettyPrint(x) == IF x \in {Zero, One} THEN ToString(x.num) ELSE ToString(x.num) \o "/" \o ToString(x.den)
====
