---- MODULE invariant ----
LOCAL INSTANCE TLC

CounterExample == 
	[action |-> {<<<<1, [level |-> (hall :> 0 @@ den :> 0), note |-> <<>>]>>, [name |-> "Raise", location |-> [beginLine |-> 7, beginColumn |-> 17, endLine |-> 9, endColumn |-> 50, module |-> "Lamp"], context |-> [r |-> hall, by |-> <<1, "a>b">>], parameters |-> <<"r", "by">>], <<2, [level |-> (hall :> 1 @@ den :> 0), note |-> <<"up \"a\\b\"", 1..2>>]>>>>, <<<<2, [level |-> (hall :> 1 @@ den :> 0), note |-> <<"up \"a\\b\"", 1..2>>]>>, [name |-> "Raise", location |-> [beginLine |-> 7, beginColumn |-> 17, endLine |-> 9, endColumn |-> 50, module |-> "Lamp"], context |-> [r |-> den, by |-> <<1, "a>b">>], parameters |-> <<"r", "by">>], <<3, [level |-> (hall :> 1 @@ den :> 1), note |-> <<"up \"a\\b\"", 1..2>>]>>>>}, state |-> {<<1, [level |-> (hall :> 0 @@ den :> 0), note |-> <<>>]>>, <<2, [level |-> (hall :> 1 @@ den :> 0), note |-> <<"up \"a\\b\"", 1..2>>]>>, <<3, [level |-> (hall :> 1 @@ den :> 1), note |-> <<"up \"a\\b\"", 1..2>>]>>}]

====