---- MODULE Randomization ----
LOCAL INSTANCE Naturals
RandomSubset(size, set) == NATIVE
RandomSetOfSubsets(count, meanSize, set) == NATIVE
====
