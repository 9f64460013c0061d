--------------------------- MODULE schedulerFixed ---------------------------
(* Repairs scheduler.tla (Informal Systems), which never takes a height out of *)
(* `blocks`, so that addNewBlocks finds the window full for ever. Here a       *)
(* processed height leaves `blocks` and the window is filled up again.         *)
EXTENDS scheduler

slideWindow(sc, h) ==
  LET rest == [sc EXCEPT !.blocks = @ \ {h}]
      more == addNewBlocks(rest, maxHeightScheduler(rest))
  IN  [rest EXCEPT !.blocks = more.newBlocks, !.blockStates = more.newBlockStates]

\* The steps that the repair changes: those in which handleBlockProcessed succeeds.
Advances ==
  /\ turn = "scheduler" /\ scRunning
  /\ inEvent.type = "pcBlockProcessed"
  /\ inEvent.height = scheduler.height
  /\ markProcessed(scheduler, inEvent.height).err = noErr

handleBlockProcessedFixed ==
  /\ scheduler' = slideWindow(markProcessed(scheduler, inEvent.height).val, inEvent.height)
  /\ scRunning' = ~reachedMaxHeight(scheduler')
  /\ outEvent' = IF scRunning' THEN noEvent ELSE [type |-> "scFinishedEv", error |-> "finished"]

FixedNext ==
  IF Advances
  THEN FlipTurn /\ handleBlockProcessedFixed /\ inEvent' = noEvent /\ UNCHANGED envRunning
  ELSE Next

FixedSpec == Init /\ [][FixedNext]_vars /\ WF_turn(FlipTurn)

\* What the repair is for: a height that a peer has is never left unscheduled.
\* The published Next breaks it.
NextHeightIsScheduled ==
  scheduler.height <= maxHeightScheduler(scheduler)
    => scheduler.blockStates[scheduler.height] /= "blockStateUnknown"
=============================================================================
