@!@!@STARTMSG 2262:0 @!@!@
TLC2 Version 2026.12.21.124528
@!@!@ENDMSG 2262 @!@!@
@!@!@STARTMSG 2187:0 @!@!@
Running breadth-first search Model-Checking with fp 1 and seed 3631014789299112091
@!@!@ENDMSG 2187 @!@!@
@!@!@STARTMSG 2220:0 @!@!@
Starting SANY...
@!@!@ENDMSG 2220 @!@!@
@!@!@STARTMSG 2219:0 @!@!@
SANY finished.
@!@!@ENDMSG 2219 @!@!@
@!@!@STARTMSG 2185:0 @!@!@
Starting... (2026-12-21 12:45:29)
@!@!@ENDMSG 2185 @!@!@
@!@!@STARTMSG 2189:0 @!@!@
Computing initial states...
@!@!@ENDMSG 2189 @!@!@
@!@!@STARTMSG 2107:1 @!@!@
Invariant Lit is violated by the initial state:
/\ level = (hall :> 0 @@ den :> 0)
/\ note = <<>>

@!@!@ENDMSG 2107 @!@!@
@!@!@STARTMSG 2186:0 @!@!@
Finished in 2236ms at (2026-12-21 12:45:30)
@!@!@ENDMSG 2186 @!@!@
