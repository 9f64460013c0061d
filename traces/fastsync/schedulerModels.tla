--------------------------- MODULE schedulerModels ---------------------------
(* Steers TLC to the golden traces. Nothing here adds a behaviour.             *)
EXTENDS schedulerFixed, TLC

FromGenesis == Init /\ scheduler.initHeight = 0

\* Invariants that are meant to fail: each counterexample reaches a goal.
AtRest == ~scRunning /\ ~envRunning /\ turn = "environment" /\ outEvent = noEvent
NeverSynced == ~(AtRest /\ scheduler.height = ultimateHeight)
NeverTimedOut == ~(AtRest /\ scheduler.peers = {})

\* An event that helps the sync along.
Helpful(e) ==
  CASE e.type = "bcAddNewPeer" -> e.peerID \notin scheduler.peers
    [] e.type = "bcStatusResponse" ->
         /\ scheduler.peerStates[e.peerID] \in {"peerStateNew", "peerStateReady"}
         /\ e.height > Max(scheduler.peerHeights[e.peerID], ultimateHeight - 2)
    [] e.type = "rTrySchedule" -> nextHeightToSchedule(scheduler) \in Heights \/ maxHeightScheduler(scheduler) = 0
    [] e.type = "bcBlockResponse" ->
         scheduler.pendingBlocks[e.height] = e.peerID /\ e.block.height = e.height
    [] e.type = "pcBlockProcessed" ->
         e.height = scheduler.height /\ scheduler.receivedBlocks[e.height] = e.peerID
    [] OTHER -> FALSE

HelpfulNext ==
  /\ FixedNext
  /\ turn = "environment" /\ envRunning => IF scRunning THEN Helpful(inEvent') ELSE inEvent' = noEvent

Disturbances == {"bcAddNewPeer", "bcRemovePeer", "bcStatusResponse", "bcBlockResponse",
                 "bcNoBlockResponse", "pcBlockProcessed", "pcBlockVerificationFailure"}

\* For -simulate: one event in four is arbitrary.
WalkNext ==
  IF turn = "environment" /\ scRunning /\ RandomElement(1..4) = 1
  THEN \E type \in {RandomElement(Disturbances)} : FixedNext /\ inEvent'.type = type
  ELSE HelpfulNext
=============================================================================
