------------------------------ MODULE Scenarios ------------------------------
(* Claims that are false on purpose. TLC's shortest counterexample to each   *)
(* is a golden trace, and the constraints keep the searches small.           *)
EXTENDS HandshakingFixed

NeverFullyConnected == \E g \in GOOD_NODES : \A h \in GOOD_NODES : ~Connected(g, h)
NeverHangsUp        == [][~HandleDisconnect]_vars
NeverBothHangUp     == [][~(Disconnect /\ \E g \in GOOD_NODES : messages[g] /= {} /\ \A n \in Nodes : connections'[n] = {} /\ messages'[n] = {})]_vars
NeverHalfOpen       == [][~(Timeout /\ connections' /= connections /\ \E g \in GOOD_NODES : blacklist[g] /= {})]_vars
NeverLearnsPeers    == [][~(HandleNack /\ \E g \in GOOD_NODES : peers'[g] \ peers[g] /= {})]_vars
NeverBansConnected  == [][~(HandleBad /\ connections' /= connections)]_vars
NeverOfferedItself  == [][~(HandleNack /\ \E g \in GOOD_NODES : \E m \in messages[g] \ messages'[g] : m.type = "nack" /\ g \in m.peers)]_vars
NeverAsksDNSAgain   == [][~(InitPeers /\ \E g \in GOOD_NODES : blacklist[g] /= {} /\ peers'[g] /= peers[g])]_vars

\* A HandleDisconnect step is also a Disconnect step, and TLC names the first that it tries.
HangUpFirst == HandleDisconnect \/ Next

NoFailures == blacklist' = blacklist
OnlyNacks  == NoFailures \/ Nack \/ HandleNack
Star       == \A n \in Nodes : peers[n] /= {} /\ blacklist[n] = {} => peers[n] = IF n = 1 THEN Nodes \ {1} ELSE {1}
NotNode3   == messages[3] = {} /\ sent_conn[3] = {}
OneAtATime == Cardinality(UNION { messages[g] : g \in GOOD_NODES }) <= 1
OnlyNode1  == OneAtATime /\ \A g \in GOOD_NODES \ {1} : messages[g] = {} /\ sent_conn[g] = {}

\* Most random walks blacklist everyone within a few steps; this lets one such step in eight through.
LOCAL INSTANCE TLC
RareFailures == NoFailures \/ RandomElement(1..8) = 1

=============================================================================
