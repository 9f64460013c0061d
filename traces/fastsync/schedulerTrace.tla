--------------------------- MODULE schedulerTrace ---------------------------
(* Lets TLC check a log of impl/fastsync, as a baseline for tracefit:          *)
(*                                                                             *)
(*   JSON=run.jsonl java -cp $TLA2TOOLS tlc2.TLC -workers 1 schedulerTrace     *)
(*                                                                             *)
(* It takes the lines in file order, which is a true order of the calls, and   *)
(* the instances one after another. A log that fits has one state per line.    *)
EXTENDS schedulerFixed, Sequences, TLC, Json, IOUtils

VARIABLE line  \* the last line that was matched

Log == TLCEval(ndJsonDeserialize(IOEnv.JSON))
Elements(seq) == {seq[i] : i \in DOMAIN seq}
Field(rec, name) == IF name \in DOMAIN rec THEN rec[name] ELSE <<>>

LogPeerIDs == Elements(Log[1].constants.PeerIDs)
LogUltimateHeight == Log[1].constants.ultimateHeight
LogNumRequests == Log[1].constants.numRequests

\* The other keys are paths into peerStates, peerHeights or blockStates, such as "scheduler.peerStates[2]".
Bracket(path) == CHOOSE i \in 21..22 : SubSeq(path, i, i) = "["
At(sc, path) ==
  LET i == Bracket(path) IN sc[SubSeq(path, 11, i - 1)][atoi(SubSeq(path, i + 1, Len(path) - 1))]

Shows(key, seen) ==
  CASE key = "inEvent" -> inEvent' = seen
    [] key = "outEvent" -> outEvent' = seen
    [] key = "scheduler.height" -> scheduler'.height = seen
    [] key = "scheduler.blocks" -> scheduler'.blocks = Elements(seen)
    [] key = "scheduler.initHeight" -> scheduler'.initHeight = seen
    [] key = "scRunning" -> scRunning' = seen
    [] key = "envRunning" -> envRunning' = seen
    [] OTHER -> At(scheduler', key) = seen

ShowsAll(state) == \A key \in DOMAIN state : Shows(key, state[key])

Offers ==
  "OnAddPeerEv" :> "bcAddNewPeer" @@
  "OnRemovePeerEv" :> "bcRemovePeer" @@
  "OnStatusResponseEv" :> "bcStatusResponse" @@
  "OnTrySchedule" :> "rTrySchedule" @@
  "OnBlockResponseEv" :> "bcBlockResponse" @@
  "OnNoBlockResponseEv" :> "bcNoBlockResponse" @@
  "OnPcBlockProcessed" :> "pcBlockProcessed" @@
  "OnGlobalTimeoutTicker" :> "tNoAdvanceExp" @@
  "OnPcBlockVerificationFailure" :> "pcBlockVerificationFailure"

Handles ==
  "handleAddNewPeer" :> "bcAddNewPeer" @@
  "handleRemovePeer" :> "bcRemovePeer" @@
  "handleStatusResponse" :> "bcStatusResponse" @@
  "handleTrySchedule" :> "rTrySchedule" @@
  "handleBlockResponse" :> "bcBlockResponse" @@
  "handleNoBlockResponse" :> "bcNoBlockResponse" @@
  "handleBlockProcessed" :> "pcBlockProcessed" @@
  "handleNoAdvanceExp" :> "tNoAdvanceExp" @@
  "handleBlockProcessError" :> "pcBlockVerificationFailure"

\* inEvent' is set before FixedNext, so that TLC tests it instead of listing every event.
Step(e) ==
  LET args == Field(e, "args") IN
  /\ CASE e.action \in DOMAIN Offers ->
            /\ turn = "environment" /\ envRunning
            /\ inEvent' = ("type" :> Offers[e.action]) @@ args
       [] e.action \in DOMAIN Handles -> turn = "scheduler" /\ scRunning /\ inEvent.type = Handles[e.action]
       [] e.action = "OnScFinishedEv" -> turn = "environment" /\ envRunning /\ OnScFinishedEv
       [] e.action = "ScStopped" -> turn = "scheduler" /\ ~scRunning
       [] e.action = "EnvStopped" -> turn = "environment" /\ ~envRunning
  /\ FixedNext
  /\ "bestPeerID" \in DOMAIN args => outEvent'.type = "scBlockRequest" /\ outEvent'.peerID = args.bestPeerID
  /\ ShowsAll(Field(e, "state"))

\* TLC cannot take Init' as an action, so the initial state is spelt out.
Restart(init) ==
  LET start == init["scheduler.initHeight"] IN
  /\ start \in Heights
  /\ turn' = "environment" /\ envRunning' = TRUE /\ scRunning' = TRUE
  /\ inEvent' = noEvent /\ outEvent' = noEvent
  /\ scheduler' = [scheduler EXCEPT
       !.initHeight = start, !.height = start + 1, !.peers = {}, !.blocks = {},
       !.peerHeights = [p \in PeerIDs |-> None], !.peerStates = [p \in PeerIDs |-> "peerStateUnknown"],
       !.blockStates = [h \in Heights |-> blStateInit(h, start)],
       !.pendingBlocks = [h \in Heights |-> None], !.receivedBlocks = [h \in Heights |-> None]]
  /\ ShowsAll(init)

TraceInit == line = 1 /\ Init /\ scheduler.initHeight = 0

TraceNext ==
  /\ line < Len(Log)
  /\ line' = line + 1
  /\ LET e == Log[line + 1] IN
     IF "action" \in DOMAIN e THEN Step(e)
     ELSE IF "init" \in DOMAIN e THEN Restart(e.init)
     ELSE UNCHANGED vars

\* A line determines its state, so the line number alone is fingerprinted.
TraceView == line

TraceMatched ==
  LET matched == TLCGet("stats").diameter IN
  matched = Len(Log) \/ Print(<<"first rejected line", matched + 1>>, FALSE)
=============================================================================
