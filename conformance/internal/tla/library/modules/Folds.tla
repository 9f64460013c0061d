---- MODULE Folds ----
MapThenFoldSet(Combine(_, _), start, Image(_), Pick(_), set) ==
    LET RECURSIVE Over(_)
        Over(left) == IF left = {} THEN start
                      ELSE LET picked == Pick(left) IN Combine(Image(picked), Over(left \ {picked}))
    IN  Over(set)
====
