---------------- MODULE walk_0_0 -----------------
\* <Init line 6, col 9 to line 6, col 49 of module Lamp>
STATE_1 == 
/\ level = (hall :> 0 @@ den :> 0)
/\ note = <<>>


\* <Raise(den,<<1, "a>b">>) line 7, col 17 to line 9, col 50 of module Lamp>
STATE_2 == 
/\ level = (hall :> 0 @@ den :> 1)
/\ note = <<"up \"a\\b\"", 1..2>>


\* <Raise(hall,<<1, "a>b">>) line 7, col 17 to line 9, col 50 of module Lamp>
STATE_3 == 
/\ level = (hall :> 1 @@ den :> 1)
/\ note = <<"up \"a\\b\"", 1..2>>


\* <Reset line 10, col 10 to line 12, col 24 of module Lamp>
STATE_4 == 
/\ level = (hall :> 0 @@ den :> 0)
/\ note = <<>>


\* <Raise(hall,<<1, "a>b">>) line 7, col 17 to line 9, col 50 of module Lamp>
STATE_5 == 
/\ level = (hall :> 1 @@ den :> 0)
/\ note = <<"up \"a\\b\"", 1..2>>


=================================================
