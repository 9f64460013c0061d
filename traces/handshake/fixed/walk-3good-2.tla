---------------- MODULE 3good_0_2 -----------------
\* <Init line 350, col 5 to line 360, col 43 of module Handshaking>
STATE_1 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{}, {}, {}>>
/\ recv_conn = <<{}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{}, {}, {}>>
/\ in_progress = <<{}, {}, {}>>
/\ sent_conn = <<{}, {}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <InitPeers line 342, col 5 to line 343, col 20 of module Handshaking>
STATE_2 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{}, {}, {}>>
/\ recv_conn = <<{}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{}, {}, {1, 2}>>
/\ in_progress = <<{}, {}, {}>>
/\ sent_conn = <<{}, {}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <InitPeers line 342, col 5 to line 343, col 20 of module Handshaking>
STATE_3 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{}, {}, {}>>
/\ recv_conn = <<{}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {}, {1, 2}>>
/\ in_progress = <<{}, {}, {}>>
/\ sent_conn = <<{}, {}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <InitPeers line 342, col 5 to line 343, col 20 of module Handshaking>
STATE_4 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{}, {}, {}>>
/\ recv_conn = <<{}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{}, {}, {}>>
/\ sent_conn = <<{}, {}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <InitiateConnection line 143, col 5 to line 155, col 26 of module Handshaking>
STATE_5 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{[type |-> "conn", from |-> 2]}, {}, {}>>
/\ recv_conn = <<{}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{}, {1}, {}>>
/\ sent_conn = <<{}, {1}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <InitiateConnection line 143, col 5 to line 155, col 26 of module Handshaking>
STATE_6 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{[type |-> "conn", from |-> 2]}, {}, {[type |-> "conn", from |-> 2]}>>
/\ recv_conn = <<{}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{}, {1, 3}, {}>>
/\ sent_conn = <<{}, {1, 3}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <RespondToConnectionMessage line 158, col 5 to line 179, col 47 of module Handshaking>
STATE_7 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{}, {[type |-> "conn", from |-> 1]}, {[type |-> "conn", from |-> 2]}>>
/\ recv_conn = <<{2}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{2}, {1, 3}, {}>>
/\ sent_conn = <<{2}, {1, 3}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <InitiateConnection line 143, col 5 to line 155, col 26 of module Handshaking>
STATE_8 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = << {},
   {[type |-> "conn", from |-> 1]},
   {[type |-> "conn", from |-> 1], [type |-> "conn", from |-> 2]} >>
/\ recv_conn = <<{2}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{2, 3}, {1, 3}, {}>>
/\ sent_conn = <<{2, 3}, {1, 3}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <Timeout line 334, col 8 to line 334, col 55 of module Handshaking>
STATE_9 == 
/\ blacklist = <<{}, {3}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = << {},
   {[type |-> "conn", from |-> 1]},
   {[type |-> "conn", from |-> 1], [type |-> "conn", from |-> 2]} >>
/\ recv_conn = <<{2}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1}, {1, 2}>>
/\ in_progress = <<{2, 3}, {1}, {}>>
/\ sent_conn = <<{2, 3}, {1}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <RespondToConnectionMessage line 158, col 5 to line 179, col 47 of module Handshaking>
STATE_10 == 
/\ blacklist = <<{}, {3}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{}, {[type |-> "conn", from |-> 1]}, {[type |-> "conn", from |-> 1]}>>
/\ recv_conn = <<{2}, {}, {2}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1}, {1, 2}>>
/\ in_progress = <<{2, 3}, {1}, {2}>>
/\ sent_conn = <<{2, 3}, {1}, {2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <RespondToConnectionMessage line 158, col 5 to line 179, col 47 of module Handshaking>
STATE_11 == 
/\ blacklist = <<{}, {3}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{[type |-> "meta", from |-> 2]}, {}, {[type |-> "conn", from |-> 1]}>>
/\ recv_conn = <<{2}, {1}, {2}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1}, {1, 2}>>
/\ in_progress = <<{2, 3}, {1}, {2}>>
/\ sent_conn = <<{2, 3}, {1}, {2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {1}, {}>>


\* <RespondToConnectionMessage line 158, col 5 to line 179, col 47 of module Handshaking>
STATE_12 == 
/\ blacklist = <<{}, {3}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{[type |-> "conn", from |-> 3], [type |-> "meta", from |-> 2]}, {}, {}>>
/\ recv_conn = <<{2}, {1}, {1, 2}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1}, {1, 2}>>
/\ in_progress = <<{2, 3}, {1}, {1, 2}>>
/\ sent_conn = <<{2, 3}, {1}, {1, 2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {1}, {}>>


\* <ExchangeMeta line 200, col 5 to line 209, col 35 of module Handshaking>
STATE_13 == 
/\ blacklist = <<{}, {3}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{[type |-> "conn", from |-> 3]}, {[type |-> "meta", from |-> 1]}, {}>>
/\ recv_conn = <<{2}, {1}, {1, 2}>>
/\ recv_meta = <<{2}, {}, {}>>
/\ peers = <<{2, 3}, {1}, {1, 2}>>
/\ in_progress = <<{2, 3}, {1}, {1, 2}>>
/\ sent_conn = <<{2, 3}, {1}, {1, 2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{2}, {1}, {}>>


\* <ExchangeMeta line 200, col 5 to line 209, col 35 of module Handshaking>
STATE_14 == 
/\ blacklist = <<{}, {3}, {}>>
/\ sent_ack = <<{}, {1}, {}>>
/\ messages = <<{[type |-> "conn", from |-> 3], [type |-> "ack", from |-> 2]}, {}, {}>>
/\ recv_conn = <<{2}, {1}, {1, 2}>>
/\ recv_meta = <<{2}, {1}, {}>>
/\ peers = <<{2, 3}, {1}, {1, 2}>>
/\ in_progress = <<{2, 3}, {1}, {1, 2}>>
/\ sent_conn = <<{2, 3}, {1}, {1, 2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{2}, {1}, {}>>


\* <ExchangeAck line 231, col 5 to line 240, col 34 of module Handshaking>
STATE_15 == 
/\ blacklist = <<{}, {3}, {}>>
/\ sent_ack = <<{2}, {1}, {}>>
/\ messages = <<{[type |-> "conn", from |-> 3]}, {[type |-> "ack", from |-> 1]}, {}>>
/\ recv_conn = <<{2}, {1}, {1, 2}>>
/\ recv_meta = <<{2}, {1}, {}>>
/\ peers = <<{2, 3}, {1}, {1, 2}>>
/\ in_progress = <<{3}, {1}, {1, 2}>>
/\ sent_conn = <<{2, 3}, {1}, {1, 2}>>
/\ connections = <<{2}, {}, {}>>
/\ recv_ack = <<{2}, {}, {}>>
/\ sent_meta = <<{2}, {1}, {}>>


\* <Timeout line 334, col 8 to line 334, col 55 of module Handshaking>
STATE_16 == 
/\ blacklist = <<{}, {3}, {2}>>
/\ sent_ack = <<{2}, {1}, {}>>
/\ messages = <<{[type |-> "conn", from |-> 3]}, {[type |-> "ack", from |-> 1]}, {}>>
/\ recv_conn = <<{2}, {1}, {1}>>
/\ recv_meta = <<{2}, {1}, {}>>
/\ peers = <<{2, 3}, {1}, {1}>>
/\ in_progress = <<{3}, {1}, {1}>>
/\ sent_conn = <<{2, 3}, {1}, {1}>>
/\ connections = <<{2}, {}, {}>>
/\ recv_ack = <<{2}, {}, {}>>
/\ sent_meta = <<{2}, {1}, {}>>


\* <Disconnect line 310, col 5 to line 312, col 32 of module Handshaking>
STATE_17 == 
/\ blacklist = <<{2}, {3}, {2}>>
/\ sent_ack = <<{}, {1}, {}>>
/\ messages = << {[type |-> "conn", from |-> 3]},
   {[type |-> "disconnect", from |-> 1], [type |-> "ack", from |-> 1]},
   {} >>
/\ recv_conn = <<{}, {1}, {1}>>
/\ recv_meta = <<{}, {1}, {}>>
/\ peers = <<{2, 3}, {1}, {1}>>
/\ in_progress = <<{3}, {1}, {1}>>
/\ sent_conn = <<{3}, {1}, {1}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {1}, {}>>


\* <ExchangeAck line 231, col 5 to line 240, col 34 of module Handshaking>
STATE_18 == 
/\ blacklist = <<{2}, {3}, {2}>>
/\ sent_ack = <<{}, {1}, {}>>
/\ messages = <<{[type |-> "conn", from |-> 3]}, {[type |-> "disconnect", from |-> 1]}, {}>>
/\ recv_conn = <<{}, {1}, {1}>>
/\ recv_meta = <<{}, {1}, {}>>
/\ peers = <<{2, 3}, {1}, {1}>>
/\ in_progress = <<{3}, {}, {1}>>
/\ sent_conn = <<{3}, {1}, {1}>>
/\ connections = <<{}, {1}, {}>>
/\ recv_ack = <<{}, {1}, {}>>
/\ sent_meta = <<{}, {1}, {}>>


\* <RespondToConnectionMessage line 158, col 5 to line 179, col 47 of module Handshaking>
STATE_19 == 
/\ blacklist = <<{2}, {3}, {2}>>
/\ sent_ack = <<{}, {1}, {}>>
/\ messages = <<{}, {[type |-> "disconnect", from |-> 1]}, {[type |-> "meta", from |-> 1]}>>
/\ recv_conn = <<{3}, {1}, {1}>>
/\ recv_meta = <<{}, {1}, {}>>
/\ peers = <<{2, 3}, {1}, {1}>>
/\ in_progress = <<{3}, {}, {1}>>
/\ sent_conn = <<{3}, {1}, {1}>>
/\ connections = <<{}, {1}, {}>>
/\ recv_ack = <<{}, {1}, {}>>
/\ sent_meta = <<{3}, {1}, {}>>


\* <ExchangeMeta line 200, col 5 to line 209, col 35 of module Handshaking>
STATE_20 == 
/\ blacklist = <<{2}, {3}, {2}>>
/\ sent_ack = <<{}, {1}, {}>>
/\ messages = <<{[type |-> "meta", from |-> 3]}, {[type |-> "disconnect", from |-> 1]}, {}>>
/\ recv_conn = <<{3}, {1}, {1}>>
/\ recv_meta = <<{}, {1}, {1}>>
/\ peers = <<{2, 3}, {1}, {1}>>
/\ in_progress = <<{3}, {}, {1}>>
/\ sent_conn = <<{3}, {1}, {1}>>
/\ connections = <<{}, {1}, {}>>
/\ recv_ack = <<{}, {1}, {}>>
/\ sent_meta = <<{3}, {1}, {1}>>


\* <ExchangeMeta line 200, col 5 to line 209, col 35 of module Handshaking>
STATE_21 == 
/\ blacklist = <<{2}, {3}, {2}>>
/\ sent_ack = <<{3}, {1}, {}>>
/\ messages = <<{}, {[type |-> "disconnect", from |-> 1]}, {[type |-> "ack", from |-> 1]}>>
/\ recv_conn = <<{3}, {1}, {1}>>
/\ recv_meta = <<{3}, {1}, {1}>>
/\ peers = <<{2, 3}, {1}, {1}>>
/\ in_progress = <<{3}, {}, {1}>>
/\ sent_conn = <<{3}, {1}, {1}>>
/\ connections = <<{}, {1}, {}>>
/\ recv_ack = <<{}, {1}, {}>>
/\ sent_meta = <<{3}, {1}, {1}>>


\* <ExchangeAck line 231, col 5 to line 240, col 34 of module Handshaking>
STATE_22 == 
/\ blacklist = <<{2}, {3}, {2}>>
/\ sent_ack = <<{3}, {1}, {1}>>
/\ messages = <<{[type |-> "ack", from |-> 3]}, {[type |-> "disconnect", from |-> 1]}, {}>>
/\ recv_conn = <<{3}, {1}, {1}>>
/\ recv_meta = <<{3}, {1}, {1}>>
/\ peers = <<{2, 3}, {1}, {1}>>
/\ in_progress = <<{3}, {}, {}>>
/\ sent_conn = <<{3}, {1}, {1}>>
/\ connections = <<{}, {1}, {1}>>
/\ recv_ack = <<{}, {1}, {1}>>
/\ sent_meta = <<{3}, {1}, {1}>>


\* <ExchangeAck line 231, col 5 to line 240, col 34 of module Handshaking>
STATE_23 == 
/\ blacklist = <<{2}, {3}, {2}>>
/\ sent_ack = <<{3}, {1}, {1}>>
/\ messages = <<{}, {[type |-> "disconnect", from |-> 1]}, {}>>
/\ recv_conn = <<{3}, {1}, {1}>>
/\ recv_meta = <<{3}, {1}, {1}>>
/\ peers = <<{2, 3}, {1}, {1}>>
/\ in_progress = <<{}, {}, {}>>
/\ sent_conn = <<{3}, {1}, {1}>>
/\ connections = <<{3}, {1}, {1}>>
/\ recv_ack = <<{3}, {1}, {1}>>
/\ sent_meta = <<{3}, {1}, {1}>>


=================================================
