---------------- MODULE walk_0_2 -----------------
\* <FromGenesis line 5, col 16 to line 5, col 47 of module schedulerModels>
STATE_1 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {},
  peerStates |->
      ( 0 :> "peerStateUnknown" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateUnknown" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_2 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {},
  peerStates |->
      ( 0 :> "peerStateUnknown" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateUnknown" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [ height |-> 5,
  type |-> "pcBlockVerificationFailure",
  firstPeerID |-> 2,
  secondPeerID |-> 1 ]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_3 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {},
  peerStates |->
      ( 0 :> "peerStateUnknown" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateUnknown" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_4 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {},
  peerStates |->
      ( 0 :> "peerStateUnknown" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateUnknown" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "bcRemovePeer", peerID |-> 0]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_5 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {},
  peerStates |->
      ( 0 :> "peerStateUnknown" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateUnknown" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "scSchedulerFail", error |-> "errPeerNotFound"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_6 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {},
  peerStates |->
      ( 0 :> "peerStateUnknown" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateUnknown" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "bcAddNewPeer", peerID |-> 0]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_7 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0},
  peerStates |->
      ( 0 :> "peerStateNew" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateUnknown" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_8 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0},
  peerStates |->
      ( 0 :> "peerStateNew" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateUnknown" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "bcAddNewPeer", peerID |-> 2]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_9 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 2},
  peerStates |->
      (0 :> "peerStateNew" @@ 1 :> "peerStateUnknown" @@ 2 :> "peerStateNew"),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_10 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 2},
  peerStates |->
      (0 :> "peerStateNew" @@ 1 :> "peerStateUnknown" @@ 2 :> "peerStateNew"),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateUnknown" @@
        2 :> "blockStateUnknown" @@
        3 :> "blockStateUnknown" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [height |-> 4, type |-> "bcStatusResponse", peerID |-> 2]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_11 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 2},
  peerStates |->
      (0 :> "peerStateNew" @@ 1 :> "peerStateUnknown" @@ 2 :> "peerStateReady"),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> 4),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_12 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 2},
  peerStates |->
      (0 :> "peerStateNew" @@ 1 :> "peerStateUnknown" @@ 2 :> "peerStateReady"),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> 4),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [height |-> 5, type |-> "bcStatusResponse", peerID |-> 2]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_13 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 2},
  peerStates |->
      (0 :> "peerStateNew" @@ 1 :> "peerStateUnknown" @@ 2 :> "peerStateReady"),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> 5),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_14 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 2},
  peerStates |->
      (0 :> "peerStateNew" @@ 1 :> "peerStateUnknown" @@ 2 :> "peerStateReady"),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> 5),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [ height |-> 3,
  type |-> "pcBlockVerificationFailure",
  firstPeerID |-> 0,
  secondPeerID |-> 2 ]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_15 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_16 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateUnknown" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "bcAddNewPeer", peerID |-> 1]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_17 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateNew" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_18 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateNew" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [ height |-> 4,
  type |-> "pcBlockVerificationFailure",
  firstPeerID |-> 1,
  secondPeerID |-> 2 ]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_19 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_20 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_21 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_22 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [ height |-> 4,
  type |-> "pcBlockVerificationFailure",
  firstPeerID |-> 1,
  secondPeerID |-> 0 ]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_23 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_24 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [ height |-> 0,
  type |-> "pcBlockVerificationFailure",
  firstPeerID |-> 0,
  secondPeerID |-> 2 ]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_25 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_26 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [height |-> 4, type |-> "bcStatusResponse", peerID |-> 2]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_27 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "scPeerError", peerID |-> 2, error |-> "errUpdateRemovedPeer"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_28 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_29 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_30 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_31 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_32 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_33 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_34 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_35 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_36 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_37 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_38 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_39 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_40 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_41 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_42 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_43 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_44 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_45 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_46 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_47 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_48 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_49 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_50 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_51 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_52 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_53 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_54 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_55 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_56 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [height |-> 5, type |-> "pcBlockProcessed", peerID |-> 0]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_57 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "scSchedulerFail", error |-> "errProcessedBlockEv"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_58 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_59 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_60 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "rTrySchedule"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "scheduler"


\* <WalkNext line 34, col 3 to line 36, col 18 of module schedulerModels>
STATE_61 == 
/\ envRunning = TRUE
/\ scRunning = TRUE
/\ scheduler = [ initHeight |-> 0,
  height |-> 1,
  peers |-> {0, 1, 2},
  peerStates |->
      ( 0 :> "peerStateRemoved" @@
        1 :> "peerStateRemoved" @@
        2 :> "peerStateRemoved" ),
  peerHeights |-> (0 :> -1 @@ 1 :> -1 @@ 2 :> -1),
  pendingBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  receivedBlocks |->
      (0 :> -1 @@ 1 :> -1 @@ 2 :> -1 @@ 3 :> -1 @@ 4 :> -1 @@ 5 :> -1),
  blocks |-> {1, 2, 3},
  blockStates |->
      ( 0 :> "blockStateProcessed" @@
        1 :> "blockStateNew" @@
        2 :> "blockStateNew" @@
        3 :> "blockStateNew" @@
        4 :> "blockStateUnknown" @@
        5 :> "blockStateUnknown" ) ]
/\ inEvent = [type |-> "NoEvent"]
/\ outEvent = [type |-> "NoEvent"]
/\ turn = "environment"


=================================================
