---- MODULE Functions ----
EXTENDS Integers, Folds
LOCAL INSTANCE FiniteSets
LOCAL FoldSet(Combine(_, _), start, set) == NATIVE

Range(fun) == NATIVE
Restrict(fun, keys) == [key \in keys |-> fun[key]]
RestrictDomain(fun, Keep(_)) == [key \in {k \in DOMAIN fun : Keep(k)} |-> fun[key]]
RestrictValues(fun, Keep(_)) == RestrictDomain(fun, LAMBDA key : Keep(fun[key]))
IsRestriction(part, whole) == \A key \in DOMAIN part : key \in DOMAIN whole /\ part[key] = whole[key]
Pointwise(left, right, Combine(_, _)) == [key \in DOMAIN left |-> Combine(left[key], right[key])]
Inverse(fun, from, to) ==
    LET reached == Range(fun)
    IN  [image \in to |-> CHOOSE key \in from : image \notin reached \/ fun[key] = image]
AntiFunction(fun) == Inverse(fun, DOMAIN fun, Range(fun))

IsInjective(fun) == Cardinality(Range(fun)) = Cardinality(DOMAIN fun)
Injection(from, to) == {fun \in [from -> to] : IsInjective(fun)}
Surjection(from, to) == {fun \in [from -> to] : to \subseteq Range(fun)}
Bijection(from, to) == {fun \in Surjection(from, to) : IsInjective(fun)}
ExistsInjection(from, to) == Cardinality(from) <= Cardinality(to)
ExistsSurjection(from, to) == IF to = {} THEN from = {} ELSE Cardinality(from) >= Cardinality(to)
ExistsBijection(from, to) == Cardinality(from) = Cardinality(to)

FoldFunctionOnSet(Combine(_, _), start, fun, keys) == FoldSet(LAMBDA key, sofar : Combine(fun[key], sofar), start, keys)
FoldFunction(Combine(_, _), start, fun) == FoldFunctionOnSet(Combine, start, fun, DOMAIN fun)
SumFunctionOnSet(fun, keys) == FoldFunctionOnSet(+, 0, fun, keys)
SumFunction(fun) == FoldFunction(+, 0, fun)
====
