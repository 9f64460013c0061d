---- MODULE FiniteSets ----
IsFiniteSet(set) == NATIVE
Cardinality(set) == NATIVE
====
