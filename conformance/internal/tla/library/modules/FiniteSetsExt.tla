---- MODULE FiniteSetsExt ----
EXTENDS Integers, FiniteSets, Folds, Functions
FoldSet(Combine(_, _), start, set) == NATIVE
Max(set) == NATIVE
Min(set) == NATIVE
kSubset(size, set) == NATIVE

ReduceSet(Combine(_, _), set, start) == FoldSet(Combine, start, set)
MapThenSumSet(Image(_), set) == FoldSet(LAMBDA item, sum : sum + Image(item), 0, set)
SumSet(set) == MapThenSumSet(LAMBDA n : n, set)
ProductSet(set) == FoldSet(LAMBDA n, product : product * n, 1, set)
Quantify(set, Counts(_)) == MapThenSumSet(LAMBDA item : IF Counts(item) THEN 1 ELSE 0, set)
FlattenSet(family) == UNION family
SymDiff(left, right) == (left \cup right) \ (left \cap right)
Choices(family) == FoldSet(LAMBDA set, picks : {pick \cup {item} : pick \in picks, item \in set}, {{}}, family)
ChooseUnique(set, Wanted(_)) ==
    LET found == {item \in set : Wanted(item)} IN CHOOSE item \in found : found = {item}
====
