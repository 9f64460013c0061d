---- MODULE initial ----
LOCAL INSTANCE TLC

CounterExample == 
	[action |-> {}, state |-> {<<1, [level |-> (hall :> 0 @@ den :> 0), note |-> <<>>]>>}]

====