---- MODULE Combinatorics ----
EXTENDS Naturals
LOCAL FoldSet(Combine(_, _), start, set) == NATIVE
factorial[n \in Nat] == FoldSet(LAMBDA k, product : k * product, 1, 1..n)
choose(n, k) == FoldSet(LAMBDA taken, ways : (ways * (n - taken + 1)) \div taken, 1, 1..k)
====
