-------------------------- MODULE HandshakingFixed --------------------------
(* Three repairs of TezEdge's Handshaking. A model puts them in place with   *)
(*                                                                           *)
(*     exit_handshaking_with_peers <- fixed_exit_handshaking_with_peers      *)
(*     exchange_meta               <- fixed_exchange_meta                    *)
(*     send_disconnect_msg         <- fixed_send_disconnect_msg              *)
(*                                                                           *)
(* so every action and property keeps its name and its published guards.     *)
EXTENDS Handshaking

Put(f, g, n)  == [f EXCEPT ![g] = @ \cup {n}]
Take(f, g, n) == [f EXCEPT ![g] = @ \ {n}]
Purged(g, n)  == { m \in messages[g] : m.from /= n }

\* The receiver of a nack learns the peers on offer. A bad sender may offer g itself.
fixed_exit_handshaking_with_peers(g, n, ps) ==
    /\ peers'    = [peers EXCEPT ![g] = (@ \cup ps) \ {g, n}]
    /\ messages' = [messages EXCEPT ![g] = Purged(g, n)]
    /\ blacklist'   = Put(blacklist, g, n)
    /\ connections' = Take(connections, g, n)
    /\ in_progress' = Take(in_progress, g, n)
    /\ recv_conn' = Take(recv_conn, g, n) /\ sent_conn' = Take(sent_conn, g, n)
    /\ recv_meta' = Take(recv_meta, g, n) /\ sent_meta' = Take(sent_meta, g, n)
    /\ recv_ack'  = Take(recv_ack, g, n)  /\ sent_ack'  = Take(sent_ack, g, n)

\* recv_meta grows from its own value, and only at g.
fixed_exchange_meta(g, n, msg) ==
    LET acks  == n \in sent_meta[g]
        reply == IF acks THEN ack_msg(g) ELSE meta_msg(g)
    IN  /\ messages'  = [messages EXCEPT ![g] = @ \ {msg}, ![n] = BadOrAdd(g, n, @, reply)]
        /\ recv_meta' = Put(recv_meta, g, n)
        /\ sent_meta' = Put(sent_meta, g, n)
        /\ sent_ack'  = IF acks THEN Put(sent_ack, g, n) ELSE sent_ack
        /\ UNCHANGED <<blacklist, connections, in_progress, peers, recv_ack, recv_conn, sent_conn>>

\* A node that disconnects drops the peer's messages, as on every other way to the blacklist.
fixed_send_disconnect_msg(g, n) ==
    messages' = [messages EXCEPT ![g] = Purged(g, n), ![n] = BadOrAdd(g, n, @, disconnect_msg(g))]

=============================================================================
