---- MODULE Graphs ----
\* A graph is a record of a set node, and a set edge of pairs.
EXTENDS Naturals, Sequences, FiniteSets, SequencesExt, Relation

EmptyGraph == [node |-> {}, edge |-> {}]
Graphs(nodes) == [node : {nodes}, edge : SUBSET (nodes \X nodes)]
Transpose(graph) == [node |-> graph.node, edge |-> {<<to, from>> : <<from, to>> \in graph.edge}]
GraphUnion(one, other) == [part \in {"node", "edge"} |-> one[part] \cup other[part]]
IsDirectedGraph(graph) == graph \in Graphs(graph.node)
IsUndirectedGraph(graph) == IsDirectedGraph(graph) /\ Transpose(graph) = graph
DirectedSubgraph(graph) ==
    UNION {[node : {nodes}, edge : SUBSET (graph.edge \cap (nodes \X nodes))] : nodes \in SUBSET graph.node}
UndirectedSubgraph(graph) == {part \in DirectedSubgraph(graph) : Transpose(part) = part}

Successors(graph, from) == {to \in graph.node : <<from, to>> \in graph.edge}
Predecessors(graph, to) == {from \in graph.node : <<from, to>> \in graph.edge}
AllSuccessors(graph, nodes) == {to \in graph.node : \E from \in nodes : <<from, to>> \in graph.edge}
AllPredecessors(graph, nodes) == AllSuccessors(Transpose(graph), nodes)
OutDegree(graph, node) == Cardinality(Successors(graph, node))
InDegree(graph, node) == Cardinality(Predecessors(graph, node))
Roots(graph) == graph.node \ AllSuccessors(graph, graph.node)
Leaves(graph) == Roots(Transpose(graph))

Descendants(graph, node) ==
    LET RECURSIVE Spread(_)
        Spread(found) == LET more == found \cup AllSuccessors(graph, found) IN IF more = found THEN found ELSE Spread(more)
    IN  Spread(Successors(graph, node))
Ancestors(graph, node) == Descendants(Transpose(graph), node)
AreConnectedIn(from, to, graph) == from \in graph.node /\ (from = to \/ to \in Descendants(graph, from))
ConnectionsIn(graph) == ReflexiveTransitiveClosure([pair \in graph.node \X graph.node |-> pair \in graph.edge], graph.node)
IsStronglyConnected(graph) == \A node \in graph.node : graph.node \ {node} \subseteq Descendants(graph, node)
HasCycle(graph) == \E node \in graph.node : node \in Descendants(graph, node)
IsDag(graph) == IsDirectedGraph(graph) /\ ~HasCycle(graph)
IsTreeWithRoot(graph, root) ==
    /\ IsDag(graph) /\ Leaves(graph) = {root}
    /\ \A node \in graph.node : OutDegree(graph, node) <= 1
IsBipartiteWithPartitions(graph, left, right) ==
    /\ graph.edge \subseteq (left \X right) \cup (right \X left)
    /\ graph.node \subseteq left \cup right /\ left \cap right = {}

Path(graph) == {walk \in Seq(graph.node) \ {<<>>} : \A at \in 2..Len(walk) : <<walk[at - 1], walk[at]>> \in graph.edge}
SimplePath(graph) ==
    LET RECURSIVE From(_)
        From(walk) == {walk} \cup UNION {From(Append(walk, to)) : to \in Successors(graph, Last(walk)) \ ToSet(walk)}
    IN  UNION {From(<<node>>) : node \in graph.node}
====
