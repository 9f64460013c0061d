---- MODULE Relation ----
\* A relation on a set is a Boolean function on its pairs.
EXTENDS Naturals, FiniteSets
LOCAL FoldSet(Combine(_, _), start, set) == NATIVE

IsReflexiveUnder(Rel(_, _), set) == \A a \in set : Rel(a, a)
IsIrreflexiveUnder(Rel(_, _), set) == ~\E a \in set : Rel(a, a)
IsSymmetricUnder(Rel(_, _), set) == \A a, b \in set : Rel(a, b) => Rel(b, a)
IsAsymmetricUnder(Rel(_, _), set) == \A a, b \in set : Rel(a, b) => ~Rel(b, a)
IsAntiSymmetricUnder(Rel(_, _), set) == IsAsymmetricUnder(LAMBDA a, b : a # b /\ Rel(a, b), set)
IsTransitiveUnder(Rel(_, _), set) == \A a, b \in set : Rel(a, b) => \A c \in set : Rel(b, c) => Rel(a, c)
LOCAL Ranks(Rel(_, _), set) == \A a, b \in set : a = b \/ Rel(a, b) \/ Rel(b, a)
IsStrictlyPartiallyOrderedUnder(Rel(_, _), set) == IsAsymmetricUnder(Rel, set) /\ IsTransitiveUnder(Rel, set)
IsPartiallyOrderedUnder(Rel(_, _), set) ==
    IsReflexiveUnder(Rel, set) /\ IsAntiSymmetricUnder(Rel, set) /\ IsTransitiveUnder(Rel, set)
IsStrictlyTotallyOrderedUnder(Rel(_, _), set) == IsStrictlyPartiallyOrderedUnder(Rel, set) /\ Ranks(Rel, set)
IsTotallyOrderedUnder(Rel(_, _), set) == IsPartiallyOrderedUnder(Rel, set) /\ Ranks(Rel, set)

IsReflexive(rel, set) == IsReflexiveUnder(LAMBDA a, b : rel[a, b], set)
IsIrreflexive(rel, set) == IsIrreflexiveUnder(LAMBDA a, b : rel[a, b], set)
IsSymmetric(rel, set) == IsSymmetricUnder(LAMBDA a, b : rel[a, b], set)
IsAsymmetric(rel, set) == IsAsymmetricUnder(LAMBDA a, b : rel[a, b], set)
IsAntiSymmetric(rel, set) == IsAntiSymmetricUnder(LAMBDA a, b : rel[a, b], set)
IsTransitive(rel, set) == IsTransitiveUnder(LAMBDA a, b : rel[a, b], set)
IsStrictlyPartiallyOrdered(rel, set) == IsStrictlyPartiallyOrderedUnder(LAMBDA a, b : rel[a, b], set)
IsPartiallyOrdered(rel, set) == IsPartiallyOrderedUnder(LAMBDA a, b : rel[a, b], set)
IsStrictlyTotallyOrdered(rel, set) == IsStrictlyTotallyOrderedUnder(LAMBDA a, b : rel[a, b], set)
IsTotallyOrdered(rel, set) == IsTotallyOrderedUnder(LAMBDA a, b : rel[a, b], set)

TransitiveClosure(rel, set) ==
    FoldSet(LAMBDA via, sofar : [a, b \in set |-> sofar[a, b] \/ (sofar[a, via] /\ sofar[via, b])],
            [a, b \in set |-> rel[a, b]], set)
ReflexiveTransitiveClosure(rel, set) == TransitiveClosure([a, b \in set |-> rel[a, b] \/ a = b], set)
IsConnected(rel, set) == ReflexiveTransitiveClosure(rel, set) = [a, b \in set |-> TRUE]
====
