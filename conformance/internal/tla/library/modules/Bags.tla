---- MODULE Bags ----
EXTENDS TLC
LOCAL INSTANCE Naturals
LOCAL FoldSet(Combine(_, _), start, set) == NATIVE

left (+) right == NATIVE
left (-) right == NATIVE
EmptyBag == <<>>
SetToBag(set) == [item \in set |-> 1]
BagToSet(bag) == DOMAIN bag
BagIn(item, bag) == item \in DOMAIN bag
CopiesIn(item, bag) == IF item \in DOMAIN bag THEN bag[item] ELSE 0
IsABag(bag) == \A item \in DOMAIN bag : bag[item] \in Nat /\ bag[item] > 0
part \sqsubseteq whole == \A item \in DOMAIN part : part[item] <= CopiesIn(item, whole)
BagUnion(bags) == FoldSet((+), EmptyBag, bags)
BagCardinality(bag) == FoldSet(LAMBDA item, total : total + bag[item], 0, DOMAIN bag)
BagOfAll(Image(_), bag) == FoldSet(LAMBDA item, images : images (+) (Image(item) :> bag[item]), EmptyBag, DOMAIN bag)
SubBag(bag) ==
    FoldSet(LAMBDA item, parts : parts \cup {(item :> n) @@ part : part \in parts, n \in 1..bag[item]},
            {EmptyBag}, DOMAIN bag)
====
