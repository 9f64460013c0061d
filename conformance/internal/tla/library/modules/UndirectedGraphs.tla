---- MODULE UndirectedGraphs ----
\* A graph is a record of a set node, and a set edge of sets of one or two nodes.
LOCAL Directed == INSTANCE Graphs
LOCAL BothWays(graph) == [graph EXCEPT !.edge = {<<a, b>> \in graph.node \X graph.node : {a, b} \in @}]

UndirectedGraphs(nodes) == [node : {nodes}, edge : SUBSET {{a, b} : a, b \in nodes}]
IsUndirectedGraph(graph) == graph \in UndirectedGraphs(graph.node)
IsLoopFreeUndirectedGraph(graph) == IsUndirectedGraph(graph) /\ \A node \in graph.node : {node} \notin graph.edge
UndirectedSubgraph(graph) == UNION {[node : {nodes}, edge : SUBSET (graph.edge \cap SUBSET nodes)] : nodes \in SUBSET graph.node}
Path(graph) == Directed!Path(BothWays(graph))
SimplePath(graph) == Directed!SimplePath(BothWays(graph))
AreConnectedIn(from, to, graph) == Directed!AreConnectedIn(from, to, BothWays(graph))
ConnectedComponents(graph) == LET both == BothWays(graph) IN {{node} \cup Directed!Descendants(both, node) : node \in graph.node}
IsStronglyConnected(graph) == graph.node \in ConnectedComponents(graph)
====
