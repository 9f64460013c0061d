---------------- MODULE 3good_0_1 -----------------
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
/\ peers = <<{2, 3}, {}, {}>>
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
/\ peers = <<{2, 3}, {1, 3}, {}>>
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
/\ messages = <<{}, {[type |-> "conn", from |-> 1]}, {}>>
/\ recv_conn = <<{}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{2}, {}, {}>>
/\ sent_conn = <<{2}, {}, {}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <InitiateConnection line 143, col 5 to line 155, col 26 of module Handshaking>
STATE_6 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{}, {[type |-> "conn", from |-> 1], [type |-> "conn", from |-> 3]}, {}>>
/\ recv_conn = <<{}, {}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{2}, {}, {2}>>
/\ sent_conn = <<{2}, {}, {2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <RespondToConnectionMessage line 158, col 5 to line 179, col 47 of module Handshaking>
STATE_7 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{}, {[type |-> "conn", from |-> 1]}, {[type |-> "conn", from |-> 2]}>>
/\ recv_conn = <<{}, {3}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{2}, {3}, {2}>>
/\ sent_conn = <<{2}, {3}, {2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <InitiateConnection line 143, col 5 to line 155, col 26 of module Handshaking>
STATE_8 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = << {[type |-> "conn", from |-> 3]},
   {[type |-> "conn", from |-> 1]},
   {[type |-> "conn", from |-> 2]} >>
/\ recv_conn = <<{}, {3}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{2}, {3}, {1, 2}>>
/\ sent_conn = <<{2}, {3}, {1, 2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <RespondToConnectionMessage line 158, col 5 to line 179, col 47 of module Handshaking>
STATE_9 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = << {[type |-> "conn", from |-> 2], [type |-> "conn", from |-> 3]},
   {},
   {[type |-> "conn", from |-> 2]} >>
/\ recv_conn = <<{}, {1, 3}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{2}, {1, 3}, {1, 2}>>
/\ sent_conn = <<{2}, {1, 3}, {1, 2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <RespondToConnectionMessage line 158, col 5 to line 179, col 47 of module Handshaking>
STATE_10 == 
/\ blacklist = <<{}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = << {[type |-> "conn", from |-> 2]},
   {},
   {[type |-> "conn", from |-> 1], [type |-> "conn", from |-> 2]} >>
/\ recv_conn = <<{3}, {1, 3}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{2, 3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{2, 3}, {1, 3}, {1, 2}>>
/\ sent_conn = <<{2, 3}, {1, 3}, {1, 2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


\* <Timeout line 334, col 8 to line 334, col 55 of module Handshaking>
STATE_11 == 
/\ blacklist = <<{2}, {}, {}>>
/\ sent_ack = <<{}, {}, {}>>
/\ messages = <<{}, {}, {[type |-> "conn", from |-> 1], [type |-> "conn", from |-> 2]}>>
/\ recv_conn = <<{3}, {1, 3}, {}>>
/\ recv_meta = <<{}, {}, {}>>
/\ peers = <<{3}, {1, 3}, {1, 2}>>
/\ in_progress = <<{3}, {1, 3}, {1, 2}>>
/\ sent_conn = <<{3}, {1, 3}, {1, 2}>>
/\ connections = <<{}, {}, {}>>
/\ recv_ack = <<{}, {}, {}>>
/\ sent_meta = <<{}, {}, {}>>


=================================================
