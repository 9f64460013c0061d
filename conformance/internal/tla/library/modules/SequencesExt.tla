---- MODULE SequencesExt ----
EXTENDS Sequences, Naturals, FiniteSets, FiniteSetsExt, Folds, Functions, Bags, TLC
SetToSeq(set) == NATIVE
IsPrefix(start, seq) == NATIVE
SelectInSubSeq(seq, from, to, Wanted(_)) == NATIVE
SelectLastInSubSeq(seq, from, to, Wanted(_)) == NATIVE
FoldLeft(Combine(_, _), start, seq) == NATIVE

\* Parts and edits
Last(seq) == seq[Len(seq)]
Front(seq) == SubSeq(seq, 1, Len(seq) - 1)
LOCAL From(seq, at) == SubSeq(seq, at, Len(seq))
Cons(item, seq) == <<item>> \o seq
Snoc(item, seq) == Append(seq, item)
Reverse(seq) == LET past == Len(seq) + 1 IN [at \in DOMAIN seq |-> seq[past - at]]
InsertAt(seq, at, item) == Append(SubSeq(seq, 1, at - 1), item) \o From(seq, at)
ReplaceAt(seq, at, item) == [seq EXCEPT ![at] = item]
RemoveAt(seq, at) == SubSeq(seq, 1, at - 1) \o From(seq, at + 1)
Remove(seq, unwanted) == SelectSeq(seq, LAMBDA item : item # unwanted)
ReplaceAll(seq, old, new) == [at \in DOMAIN seq |-> IF seq[at] # old THEN seq[at] ELSE new]
SeqMod(n, length) == ((n - 1) % length) + 1

\* Searching
SelectInSeq(seq, Wanted(_)) == SelectInSubSeq(seq, 1, Len(seq), Wanted)
SelectLastInSeq(seq, Wanted(_)) == SelectLastInSubSeq(seq, 1, Len(seq), Wanted)
Contains(seq, wanted) == SelectInSeq(seq, LAMBDA item : item = wanted) > 0
RemoveFirstMatch(seq, Unwanted(_)) == LET at == SelectInSeq(seq, Unwanted) IN IF at = 0 THEN seq ELSE RemoveAt(seq, at)
RemoveFirst(seq, unwanted) == RemoveFirstMatch(seq, LAMBDA item : item = unwanted)
IsSorted(seq, Before(_, _)) == \A late \in DOMAIN seq : \A early \in 1..(late - 1) : Before(seq[early], seq[late])

\* Folds
FoldSeq(Combine(_, _), start, seq) == FoldFunction(Combine, start, seq)
FoldRight(Combine(_, _), seq, start) == FoldLeft(LAMBDA sofar, item : Combine(item, sofar), start, Reverse(seq))
FoldLeftDomain(Combine(_, _), start, seq) == FoldLeft(Combine, start, SetToSeq(DOMAIN seq))
FoldRightDomain(Combine(_, _), seq, start) == FoldRight(Combine, SetToSeq(DOMAIN seq), start)
FlattenSeq(seqs) == IF seqs = <<>> THEN <<>> ELSE FoldLeft(\o, Head(seqs), Tail(seqs))
Zip(left, right) == [at \in 1..Min({Len(left), Len(right)}) |-> <<left[at], right[at]>>]
Interleave(left, right) ==
    CASE Len(left) = Len(right) ->
        IF left = <<>> THEN << <<>>, <<>> >> ELSE [at \in 1..(2 * Len(left)) |-> <<FlattenSeq(Zip(left, right))[at]>>]

\* Sets and bags
ToSet(seq) == Range(seq)
ToBag(seq) == FoldLeft(LAMBDA bag, item : bag (+) (item :> 1), EmptyBag, seq)
SetToSortSeq(set, Before(_, _)) == SortSeq(SetToSeq(set), Before)
SetToSeqs(set) == LET listed == SetToSeq(set) IN {[at \in DOMAIN listed |-> listed[order[at]]] : order \in Permutations(DOMAIN listed)}
SetToAllKPermutations(set) == UNION {SetToSeqs(part) : part \in SUBSET set}
TupleOf(set, length) == [1..length -> set]
SeqOf(set, longest) == UNION {TupleOf(set, length) : length \in 0..longest}
BoundedSeq(set, longest) == SeqOf(set, longest)

\* Prefixes, suffixes and stretches
IsStrictPrefix(start, seq) == Len(start) < Len(seq) /\ IsPrefix(start, seq)
IsSuffix(end, seq) == Len(end) <= Len(seq) /\ end = From(seq, Len(seq) - Len(end) + 1)
IsStrictSuffix(end, seq) == Len(end) < Len(seq) /\ IsSuffix(end, seq)
Prefixes(seq) == {SubSeq(seq, 1, length) : length \in 0..Len(seq)}
Suffixes(seq) == {From(seq, at) : at \in 1..(Len(seq) + 1)}
SubSeqs(seq) == UNION {Prefixes(end) : end \in Suffixes(seq)}
AllSubSeqs(seq) == FoldLeft(LAMBDA parts, item : parts \cup {Append(part, item) : part \in parts}, {<<>>}, seq)
CommonPrefixes(seqs) ==
    IF seqs = {} THEN {} ELSE {start \in Prefixes(CHOOSE seq \in seqs : TRUE) : \A seq \in seqs : IsPrefix(start, seq)}
LongestCommonPrefix(seqs) ==
    LET shared == CommonPrefixes(seqs) IN CHOOSE start \in shared : Len(start) = Cardinality(shared) - 1
LOCAL Places(part, seq) == {at \in 1..(Len(seq) + 1) : IsPrefix(part, From(seq, at))}
IndexFirstSubSeq(part, seq) == Min(Places(part, seq))
ReplaceSubSeqAt(at, new, old, seq) == SubSeq(seq, 1, at - 1) \o new \o From(seq, at + Len(old))
ReplaceFirstSubSeq(new, old, seq) ==
    IF Places(old, seq) = {} THEN seq ELSE ReplaceSubSeqAt(IndexFirstSubSeq(old, seq), new, old, seq)
ReplaceAllSubSeqs(new, old, seq) ==
    LET RECURSIVE Over(_)
        Over(rest) == CASE Len(rest) = 0 -> rest
                        [] Len(old) = 0 -> new \o SubSeq(rest, 1, 1) \o Over(From(rest, 2))
                        [] IsPrefix(old, rest) -> new \o Over(From(rest, Len(old) + 1))
                        [] OTHER -> SubSeq(rest, 1, 1) \o Over(From(rest, 2))
    IN  IF old = seq THEN new ELSE Over(seq)
====
