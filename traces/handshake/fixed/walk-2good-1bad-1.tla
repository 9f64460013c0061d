---------------- MODULE 2good-1bad_0_1 -----------------
\* <Init line 350, col 5 to line 360, col 43 of module Handshaking>
STATE_1 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ in_progress = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <InitPeers line 342, col 5 to line 343, col 20 of module Handshaking>
STATE_2 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {} @@ 2 :> {})
/\ in_progress = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <InitPeers line 342, col 5 to line 343, col 20 of module Handshaking>
STATE_3 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <InitPeers line 342, col 5 to line 343, col 20 of module Handshaking>
STATE_4 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <InitiateConnection line 143, col 5 to line 155, col 26 of module Handshaking>
STATE_5 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <InitiateConnection line 143, col 5 to line 155, col 26 of module Handshaking>
STATE_6 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = (0 :> {} @@ 1 :> {} @@ 2 :> {[type |-> "conn", from |-> 1]})
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_7 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :> {[peers |-> {1, 2}, type |-> "nack", from |-> 0]} @@
  2 :> {[type |-> "conn", from |-> 1]} )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_8 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :> {[peers |-> {1, 2}, type |-> "nack", from |-> 0]} @@
  2 :>
      { [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_9 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :> {[peers |-> {1, 2}, type |-> "nack", from |-> 0]} @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_10 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_11 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_12 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_13 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_14 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_15 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_16 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_17 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_18 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_19 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_20 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_21 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "meta", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <RespondToConnectionMessage line 158, col 5 to line 179, col 47 of module Handshaking>
STATE_22 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "meta", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {0})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {0})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {0})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_23 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "meta", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {0})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {0})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {0})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_24 == 
/\ blacklist = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "meta", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {0})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0, 2} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {0})
/\ sent_conn = (0 :> {} @@ 1 :> {0, 2} @@ 2 :> {0})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <Timeout line 334, col 8 to line 334, col 55 of module Handshaking>
STATE_25 == 
/\ blacklist = (0 :> {} @@ 1 :> {2} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "meta", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 1],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {0})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ sent_conn = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_26 == 
/\ blacklist = (0 :> {} @@ 1 :> {2} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "meta", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "conn", from |-> 1],
        [type |-> "bad", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {0})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ sent_conn = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_27 == 
/\ blacklist = (0 :> {} @@ 1 :> {2} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "meta", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "disconnect", from |-> 0],
        [type |-> "conn", from |-> 1],
        [type |-> "bad", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {0})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ sent_conn = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_28 == 
/\ blacklist = (0 :> {} @@ 1 :> {2} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "conn", from |-> 0],
        [type |-> "meta", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "disconnect", from |-> 0],
        [type |-> "conn", from |-> 1],
        [type |-> "meta", from |-> 0],
        [type |-> "bad", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {0})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ sent_conn = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


\* <BadNodeSendsGoodNodeMessage line 328, col 9 to line 331, col 37 of module Handshaking>
STATE_29 == 
/\ blacklist = (0 :> {} @@ 1 :> {2} @@ 2 :> {})
/\ sent_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ messages = ( 0 :> {} @@
  1 :>
      { [type |-> "disconnect", from |-> 0],
        [type |-> "conn", from |-> 0],
        [type |-> "meta", from |-> 0],
        [type |-> "ack", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 2}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1, 2}, type |-> "nack", from |-> 0] } @@
  2 :>
      { [type |-> "disconnect", from |-> 0],
        [type |-> "conn", from |-> 1],
        [type |-> "meta", from |-> 0],
        [type |-> "bad", from |-> 0],
        [peers |-> {}, type |-> "nack", from |-> 0],
        [peers |-> {0}, type |-> "nack", from |-> 0],
        [peers |-> {1}, type |-> "nack", from |-> 0],
        [peers |-> {2}, type |-> "nack", from |-> 0],
        [peers |-> {0, 1}, type |-> "nack", from |-> 0],
        [peers |-> {1, 2}, type |-> "nack", from |-> 0] } )
/\ recv_conn = (0 :> {} @@ 1 :> {} @@ 2 :> {0})
/\ recv_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ peers = (0 :> {1, 2} @@ 1 :> {0} @@ 2 :> {0, 1})
/\ in_progress = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ sent_conn = (0 :> {} @@ 1 :> {0} @@ 2 :> {0})
/\ connections = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ recv_ack = (0 :> {} @@ 1 :> {} @@ 2 :> {})
/\ sent_meta = (0 :> {} @@ 1 :> {} @@ 2 :> {})


=================================================
