---- MODULE BagsExt ----
LOCAL INSTANCE Bags
LOCAL INSTANCE Naturals
LOCAL FoldSet(Combine(_, _), start, set) == NATIVE

BagAdd(bag, item) == bag (+) (item :> 1)
BagRemove(bag, item) == bag (-) (item :> 1)
BagRemoveAll(bag, item) == bag (-) (item :> CopiesIn(item, bag))
MapThenFoldBag(Combine(_, _), start, Image(_), Pick(_), bag) ==
    LET RECURSIVE Over(_)
        Over(left) == IF left = EmptyBag THEN start
                      ELSE LET picked == Pick(DOMAIN left) IN Combine(Over(BagRemove(left, picked)), Image(picked))
    IN  Over(bag)
FoldBag(Combine(_, _), start, bag) ==
    FoldSet(LAMBDA item, before : FoldSet(LAMBDA copy, sofar : Combine(sofar, item), before, 1..bag[item]),
            start, DOMAIN bag)
SumBag(bag) == FoldBag(+, 0, bag)
ProductBag(bag) == FoldBag(LAMBDA product, n : product * n, 1, bag)
====
