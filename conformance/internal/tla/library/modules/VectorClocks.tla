---- MODULE VectorClocks ----
EXTENDS Naturals, Sequences, Functions
LOCAL INSTANCE TLC

IsCausalOrder(lines, Clock(_)) ==
    \A late \in DOMAIN lines : \A early \in 1..(late - 1) :
        LET before == Clock(lines[early])
            after == Clock(lines[late])
        IN  \E node \in DOMAIN after : after[node] > IF node \in DOMAIN before THEN before[node] ELSE 0

\* What happened before has the smaller sum.
CausalOrder(lines, Clock(_), Node(_), Nodes(_)) ==
    LET sums == [at \in DOMAIN lines |-> SumFunctionOnSet(Clock(lines[at]), Nodes(Clock(lines[at])))]
        order == SortSeq([at \in DOMAIN lines |-> at], LAMBDA a, b : sums[a] < sums[b])
    IN  [at \in DOMAIN lines |-> lines[order[at]]]
====
