---- MODULE Library ----
\* Each assumption is one fact about a built-in module. TLC accepts this module too.
EXTENDS Integers, Sequences, FiniteSets, Bags, TLC, TLCExt, Json, IOUtils, Randomization,
        Functions, Folds, SequencesExt, FiniteSetsExt, BagsExt, Bitwise, Graphs, Combinatorics, VectorClocks, TLAPS, FiniteSetTheorems

s == <<3, 1, 2, 1>>
ASSUME Len(s) = 4 /\ Head(s) = 3 /\ Tail(s) = <<1, 2, 1>> /\ Append(<<>>, 1) \o <<2>> = <<1, 2>>
ASSUME SubSeq(s, 2, 3) = <<1, 2>> /\ SubSeq(s, 9, 1) = <<>> /\ SelectSeq(s, LAMBDA n : n > 1) = <<3, 2>>
ASSUME "ab" \o "c" = "abc" /\ SubSeq("abc", 2, 3) = "bc" /\ Tail("ab") = "b"
ASSUME SortSeq(s, <) = <<1, 1, 2, 3>> /\ SortSeq(s, >=) = <<3, 2, 1, 1>> /\ Permutations({1, 2}) = {<<1, 2>>, <<2, 1>>}
ASSUME ToString(<<1, "a">>) = "<<1, \"a\">>" /\ Assert(TRUE, "unseen") /\ TLCEval(1) = 1 /\ RandomElement(1..3) \in 1..3
ASSUME TLCSet(1, "kept") /\ TLCGet(1) = "kept" /\ TLCGetOrDefault(2, 7) = 7 /\ TLCGet("config").mode = "bfs"
ASSUME AssertEq(1, 1) /\ TLCNoOp(2) = 2 /\ TLCModelValue("m") # "m" /\ Cardinality(RandomSubset(3, [1..9 -> 1..9])) = 3

b == ToBag(s)
ASSUME b = (1 :> 2 @@ 2 :> 1 @@ 3 :> 1) /\ IsABag(b) /\ ~IsABag(<<0>>) /\ BagToSet(b) = 1..3 /\ BagIn(3, b)
ASSUME CopiesIn(1, b (+) b) = 4 /\ b (-) SetToBag({1, 2}) = (1 :> 1 @@ 3 :> 1) /\ BagCardinality(b) = 4
ASSUME BagUnion({b, <<5>>}) = <<7, 1, 1>> /\ <<2>> \sqsubseteq b /\ ~(<<3>> \sqsubseteq b)
ASSUME SubBag(<<2>>) = {EmptyBag, <<1>>, <<2>>} /\ BagOfAll(LAMBDA n : n % 2, b) = (0 :> 1 @@ 1 :> 3)
ASSUME BagAdd(b, 9)[9] = 1 /\ BagRemove(b, 1)[1] = 1 /\ DOMAIN BagRemoveAll(b, 1) = {2, 3}
ASSUME SumBag(b) = 7 /\ ProductBag(b) = 6 /\ FoldBag(Append, <<>>, b) = <<1, 1, 2, 3>>

ASSUME Range(s) = 1..3 /\ Restrict(s, {1}) = <<3>> /\ RestrictDomain(s, LAMBDA i : i < 3) = <<3, 1>>
ASSUME RestrictValues(s, LAMBDA n : n = 1) = (2 :> 1 @@ 4 :> 1) /\ IsRestriction(<<3>>, s) /\ Pointwise(s, s, +) = <<6, 2, 4, 2>>
ASSUME AntiFunction(<<2, 3, 1>>) = <<3, 1, 2>> /\ ~IsInjective(s) /\ Cardinality(Injection(1..2, 1..3)) = 6
ASSUME Cardinality(Surjection(1..3, 1..2)) = 6 /\ Bijection({1}, {5}) = {<<5>>} /\ ~ExistsSurjection({1}, {}) /\ ExistsInjection({}, {})
ASSUME FoldFunction(Cons, <<>>, s) = <<1, 2, 1, 3>> /\ SumFunction(s) = 7 /\ SumFunctionOnSet(s, {1, 3}) = 5
ASSUME MapThenFoldSet(Cons, <<>>, LAMBDA n : -n, Max, 1..3) = <<-3, -2, -1>>

ASSUME FoldSet(Cons, <<>>, 1..3) = <<3, 2, 1>> /\ SumSet(1..4) = 10 /\ ProductSet(1..4) = 24 /\ ReduceSet(+, {1}, 1) = 2
ASSUME Max({1, 5}) = 5 /\ Min({1, 5}) = 1 /\ SymDiff(1..2, 2..3) = {1, 3} /\ Quantify(1..5, LAMBDA n : n > 3) = 2
ASSUME kSubset(2, 1..3) = {{1, 2}, {1, 3}, {2, 3}} /\ Choices({{1, 2}, {2}}) = {{1, 2}, {2}} /\ ChooseUnique(1..3, LAMBDA n : n > 2) = 3

ASSUME ToSet(s) = 1..3 /\ SetToSeq({2, 1}) = <<1, 2>> /\ SetToSortSeq(1..3, >) = <<3, 2, 1>> /\ SetToSeqs({4, 5}) = {<<4, 5>>, <<5, 4>>}
ASSUME Cardinality(SetToAllKPermutations(1..3)) = 16 /\ Cardinality(BoundedSeq(1..2, 2)) = 7 /\ Contains(s, 2) /\ ~IsSorted(s, <=)
ASSUME Reverse(s) = <<1, 2, 1, 3>> /\ Remove(s, 1) = <<3, 2>> /\ RemoveFirst(s, 1) = <<3, 2, 1>> /\ ReplaceAll(s, 1, 0) = <<3, 0, 2, 0>>
ASSUME InsertAt(s, 2, 9) = <<3, 9, 1, 2, 1>> /\ RemoveAt(s, 1) = Tail(s) /\ Front(s) = <<3, 1, 2>> /\ Last(s) = 1 /\ SeqMod(6, 3) = 3
ASSUME SelectInSeq(s, LAMBDA n : n = 1) = 2 /\ SelectLastInSeq(s, LAMBDA n : n = 1) = 4 /\ SelectInSeq(s, LAMBDA n : n = 9) = 0
ASSUME SelectInSubSeq(s, 3, 4, LAMBDA n : n = 1) = 4 /\ SelectLastInSubSeq(s, 2, 3, LAMBDA n : n = 1) = 2
ASSUME IsPrefix(<<3>>, s) /\ ~IsStrictPrefix(s, s) /\ IsSuffix(<<2, 1>>, s) /\ ~IsSuffix(<<3>>, s) /\ IsStrictSuffix(<<>>, s)
ASSUME Prefixes(<<1>>) = {<<>>, <<1>>} /\ Suffixes(<<1, 2>>) = {<<>>, <<2>>, <<1, 2>>} /\ LongestCommonPrefix({s, <<3, 1, 9>>}) = <<3, 1>>
ASSUME Cardinality(SubSeqs(<<1, 2, 3>>)) = 7 /\ Cardinality(AllSubSeqs(<<1, 2, 3>>)) = 8 /\ IndexFirstSubSeq(<<2, 1>>, s) = 3
ASSUME FoldLeft(-, 0, s) = -7 /\ FoldRight(-, s, 0) = 3 /\ FoldSeq(+, 0, s) = 7 /\ FoldLeftDomain(Append, <<>>, s) = <<1, 2, 3, 4>>
ASSUME FlattenSeq(<<<<1>>, <<>>, <<2>>>>) = <<1, 2>> /\ Zip(s, <<9>>) = <<<<3, 9>>>> /\ Interleave(<<1>>, <<2>>) = <<<<1>>, <<2>>>>
ASSUME ReplaceFirstSubSeq(<<0>>, <<1>>, s) = <<3, 0, 2, 1>> /\ ReplaceAllSubSeqs(<<>>, <<1>>, <<1, 2>>) = <<2>>

ASSUME 12 & 10 = 8 /\ 12 | 10 = 14 /\ 12 ^^ 10 = 6 /\ Not(10) = 5 /\ shiftR(12, 2) = 3

G == [node |-> 1..4, edge |-> {<<1, 2>>, <<2, 3>>, <<4, 3>>}]
ASSUME IsDag(G) /\ IsTreeWithRoot(G, 3) /\ HasCycle(GraphUnion(G, Transpose(G))) /\ ~IsStronglyConnected(G) /\ AreConnectedIn(1, 3, G)
ASSUME Descendants(G, 1) = {2, 3} /\ Ancestors(G, 3) = {1, 2, 4} /\ Roots(G) = {1, 4} /\ Leaves(G) = {3} /\ InDegree(G, 3) = 2
ASSUME Cardinality(SimplePath(G)) = 8 /\ ConnectionsIn(G)[1, 1] /\ IsBipartiteWithPartitions(G, {1, 3}, {2, 4})
ASSUME Cardinality(DirectedSubgraph([node |-> 1..2, edge |-> {<<1, 2>>}])) = 5 /\ ~IsUndirectedGraph(G)
ASSUME IsTotallyOrderedUnder(<=, 1..3) /\ IsStrictlyTotallyOrderedUnder(<, 1..3) /\ ~IsSymmetricUnder(<, 1..2) /\ IsAsymmetricUnder(<, 1..2)
ASSUME TransitiveClosure([i, j \in 1..3 |-> j = i + 1], 1..3) = [i, j \in 1..3 |-> i < j] /\ choose(5, 2) = 10 /\ factorial[4] = 24
U == INSTANCE UndirectedGraphs
H == [node |-> 1..4, edge |-> {{1, 2}, {2, 3}}]
ASSUME U!ConnectedComponents(H) = {1..3, {4}} /\ U!IsLoopFreeUndirectedGraph(H) /\ Cardinality(U!SimplePath(H)) = 10 /\ U!AreConnectedIn(3, 1, H)
D == INSTANCE DyadicRationals
ASSUME D!PrettyPrint(D!Add(D!Half(D!One), D!Half(D!Half(D!One)))) = "3/4" /\ D!Add(D!Half(D!One), D!Half(D!One)) = D!One
early == [by |-> "b", clock |-> [b |-> 1]]
late == [by |-> "a", clock |-> [a |-> 1, b |-> 1]]
ASSUME CausalOrder(<<late, early>>, LAMBDA e : e.clock, LAMBDA e : e.by, LAMBDA c : DOMAIN c) = <<early, late>>
ASSUME IsCausalOrder(<<early, late>>, LAMBDA e : e.clock) /\ ~IsCausalOrder(<<late, early>>, LAMBDA e : e.clock)

ASSUME atoi("42") = 42 /\ zeroPadN(7, 3) = "007" /\ ToJson([a |-> <<1, TRUE, "x">>]) = "{\"a\":[1,true,\"x\"]}"
ASSUME ndJsonDeserialize("lines.ndjson") = <<[at |-> 1, tags |-> <<"a">>, more |-> <<>>], [at |-> -2]>>
====
