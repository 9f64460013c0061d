--------------------------- MODULE BootstrapFixed ---------------------------
(***************************************************************************)
(* Completes TezEdge's draft into a spec that runs. A node polls its       *)
(* peers, aims at the highest block that more than two thirds of them      *)
(* list, walks back from it to its own chain header by header, applies the *)
(* blocks going forward, and ends by adopting the last one as its head.    *)
(*                                                                         *)
(* The draft's variables, Init, Next and properties are used as they are,  *)
(* but for BootstrappingOK. A module cannot redefine a name, so a .cfg     *)
(* file binds each of the draft's actions X to FixedX.                     *)
(***************************************************************************)
EXTENDS Bootstrap

CONSTANT WINDOW \* operations are fetched for this many blocks at a time

ASSUME /\ INIT_CONNECTIONS \subseteq NODES
       /\ Card(INIT_CONNECTIONS) <= MAX_PEERS
       /\ MIN_PEERS \in 1..MAX_PEERS
       /\ WINDOW > 0 /\ MAX_SCORE > 0 /\ DECR_SCORE > 0
       /\ INCR_SCORE \in Nat /\ MAX_OPS \in Nat
       /\ INIT_HEAD = header_with_hash(Head(INIT_CHAIN).header, hash(Head(INIT_CHAIN).header))

\* The draft's set of swap requests and its constructor disagree on the type.
Incoming == ResponseMessages \cup AdvertiseMessages \cup DisconnectMessages \cup SwapAckMessages
                \cup [ type : {"Swap_request"}, from : NODES, peer : NODES ]

\* The environment. A model narrows these two.
Sendable(n) == { msg \in Incoming : msg.from = n }
MayStall(n) == TRUE

-----------------------------------------------------------------------------
hashed(hd)  == header_with_hash(hd, hash(hd))
place(h, l) == [ hash |-> h, level |-> l ]

running == current_head = INIT_HEAD
tip     == Head(chain).header
target  == place(target_hash, target_level)
seated  == connections \cup greylist
fresh   == NODES \ (seated \cup banned)

\* Greylisted peers count, or time-outs would hand the vote to whoever is left.
major(ps)   == num_peers >= MIN_PEERS /\ 3 * Card(ps) > 2 * num_peers
listers(p)  == { n \in seated : p \in recv_branch[n] }
holders(h)  == { n \in connections : h \in recv_header[n] }
silent      == { n \in seated : recv_head[n] = {} }
listed      == UNION { recv_branch[n] : n \in seated }
unbeaten(l) == \A p \in listed : p.level > l => ~major(listers(p) \cup silent)

\* The level of the header that earliest_hashes names.
earliest_level == target_level - Len(pending_headers)

\* hd can go between the chain and the pending headers.
fits(hd) ==
    /\ hd.level = earliest_level
    /\ hd.fitness > tip.fitness
    /\ pending_headers /= <<>> => hd.fitness < Head(pending_headers).header.fitness
    /\ hd.level = tip.level + 1 => hd.predecessor = hash(tip)

\* The message answers a request that n has still to answer.
solicited(n, msg) ==
    CASE msg.type = "Current_branch" -> has_requested_branch_from(n) /\ n \in silent
      [] msg.type = "Block_header"   -> \E p \in sent_get_headers[n] : p.hash = hash(msg.header)
      [] msg.type = "Operation"      -> \E r \in sent_get_ops[n] : r.block_hash = msg.operation.block_hash
      [] OTHER                       -> FALSE

\* The answer can be true. Only asked of solicited messages.
sound(n, msg) ==
    CASE msg.type = "Current_branch" ->
            LET hist == msg.locator.history IN
            \A i \in DOMAIN hist :
                hist[i][1] < IF i = 1 THEN msg.locator.current_head.level ELSE hist[i - 1][1]
      [] msg.type = "Block_header" ->
            /\ place(hash(msg.header), msg.header.level) \in sent_get_headers[n]
            /\ hash(msg.header) \in earliest_hashes => fits(msg.header)
      [] msg.type = "Operation" ->
            /\ Card(msg.operation.op) <= MAX_OPS
            /\ [ block_hash |-> msg.operation.block_hash, op_hash |-> hash(msg.operation.op) ]
                    \in sent_get_ops[n]

target_vars == <<earliest_hashes, target_hash, target_level>>
sync_vars   == <<chain, current_head, target_vars, pending_vars, mem_size>>
seat_vars   == <<banned, greylist, connections>>

\* What was under way on n's connection is lost with it.
hang_up(n) ==
    /\ messages'         = [ messages EXCEPT ![n] = {} ]
    /\ sent_get_headers' = [ sent_get_headers EXCEPT ![n] = {} ]
    /\ sent_get_ops'     = [ sent_get_ops EXCEPT ![n] = {} ]

\* n keeps its seat and its data, and loses its connection and some score.
suspend(n) ==
    /\ greylist_node(n)
    /\ remove_connection(n)
    /\ decr_score(n)
    /\ hang_up(n)
    /\ sent_get_branch' = sent_get_branch \ ({n} \cap silent)
    /\ UNCHANGED <<banned, peer_head, recv_vars, sync_vars>>

\* n loses its seat and its data, and the peers ps get seats.
replace(n, ps) ==
    /\ update_connections((connections \ {n}) \cup ps)
    /\ greylist' = greylist \ {n}
    /\ hang_up(n)
    /\ remove_data(n)
    /\ recv_head'       = [ recv_head EXCEPT ![n] = {} ]
    /\ sent_get_branch' = sent_get_branch \ {n}
    /\ peer_head'       = [ p \in ps \cup {n} |-> INIT_HEAD ] @@ peer_head
    /\ peer_score'      = peer_score @@ [ p \in ps |-> MAX_SCORE ]
    /\ UNCHANGED sync_vars

-----------------------------------------------------------------------------
\* The draft's actions.

FixedSendGetCurrentBranch == running /\ \E n \in connections \ requested_branch_from :
    /\ sent_get_branch' = sent_get_branch \cup {n}
    /\ UNCHANGED <<non_branch_vars, recv_branch, recv_head, mem_size>>

\* One peer is asked for the next header down. Every peer that lists the target
\* is asked for that one, since CurrentHeadIsAlwaysMajor counts headers received.
FixedSendGetBlockHeaders == running /\ target_hash /= NONE /\ \E n \in connections \cap listers(target) :
    \E p \in {target} \cup { place(h, earliest_level) : h \in earliest_hashes } :
        /\ IF p = target THEN p \notin sent_get_headers[n] /\ p.hash \notin fetched_hashes_node(n)
           ELSE p.hash \notin fetched_hashes /\ \A m \in connections : p \notin sent_get_headers[m]
        /\ sent_get_headers' = [ sent_get_headers EXCEPT ![n] = @ \cup {p} ]
        /\ UNCHANGED <<non_header_vars, recv_header, recv_head, mem_size>>

FixedSendGetOperations == running /\ earliest_hashes = {} /\
    \E i \in (Len(pending_operations) + 1)..Min(WINDOW, Len(pending_headers)) :
    \E n \in connections \cap listers(target) :
        LET h == pending_headers[i]
            r == [ block_hash |-> h.hash, op_hash |-> h.header.ops_hash ]
        IN
        /\ all_recv_operations_block_hash(h.hash) = {}
        /\ \A m \in connections : r \notin sent_get_ops[m]
        /\ sent_get_ops' = [ sent_get_ops EXCEPT ![n] = @ \cup {r} ]
        /\ UNCHANGED <<non_op_vars, recv_operation, recv_head, mem_size>>

\* As many of the advertised peers as there are seats for.
FixedHandleAdvertise == running /\ \E n \in connections : \E msg \in advertise_msgs(n) :
    \E ps \in SUBSET (msg.peers \cap fresh) :
        /\ Card(ps) = Min(Card(msg.peers \cap fresh), MAX_PEERS - num_peers)
        /\ Drop(msg)
        /\ update_connections(connections \cup ps)
        /\ peer_head'  = peer_head @@ [ p \in ps |-> INIT_HEAD ]
        /\ peer_score' = peer_score @@ [ p \in ps |-> MAX_SCORE ]
        /\ UNCHANGED <<banned, greylist, sent_vars, recv_vars, sync_vars>>

\* A peer can give away its own seat only.
FixedHandleSwapRequest == running /\ \E n \in connections : \E msg \in swap_req_msgs(n) :
    IF msg.peer \in fresh THEN replace(n, {msg.peer}) /\ UNCHANGED banned
    ELSE Drop(msg) /\ UNCHANGED <<seat_vars, peer_head, peer_score, sent_vars, recv_vars, sync_vars>>

FixedHandleSwapAck == running /\ \E n \in connections : \E msg \in swap_ack_msgs(n) :
    replace(n, {}) /\ UNCHANGED banned

FixedHandleCurrentBranch == running /\ \E n \in connections : \E msg \in current_branch_msgs(n) :
    LET hd     == msg.locator.current_head
        points == ToSet(msg.locator.history) \cup {<<hd.level, hash(hd)>>}
    IN
    /\ solicited(n, msg)
    /\ sound(n, msg)
    /\ Drop(msg)
    /\ peer_head'   = [ peer_head EXCEPT ![n] = hashed(hd) ]
    /\ recv_head'   = [ recv_head EXCEPT ![n] = {hd} ]
    /\ recv_header' = [ recv_header EXCEPT ![n] = {hashed(hd)} ]
    /\ recv_branch' = [ recv_branch EXCEPT ![n] = { place(x[2], x[1]) : x \in { y \in points : y[1] > 0 } } ]
    /\ UNCHANGED <<seat_vars, peer_score, sent_vars, recv_operation, sync_vars>>

FixedHandleBlockHeader == running /\ \E n \in connections : \E msg \in block_header_msgs(n) :
    /\ solicited(n, msg)
    /\ sound(n, msg)
    /\ Drop(msg)
    /\ incr_score(n)
    /\ sent_get_headers' = [ sent_get_headers EXCEPT ![n] = { p \in @ : p.hash /= hash(msg.header) } ]
    /\ recv_header'      = [ recv_header EXCEPT ![n] = @ \cup {hashed(msg.header)} ]
    /\ UNCHANGED <<seat_vars, peer_head, sent_get_branch, sent_get_ops, recv_branch, recv_head, recv_operation, sync_vars>>

FixedHandleOperation == running /\ \E n \in connections : \E msg \in operation_msgs(n) :
    /\ solicited(n, msg)
    /\ sound(n, msg)
    /\ Drop(msg)
    /\ incr_score(n)
    /\ sent_get_ops'   = [ sent_get_ops EXCEPT ![n] = { r \in @ : r.block_hash /= msg.operation.block_hash } ]
    /\ recv_operation' = [ recv_operation EXCEPT ![n] = @ \cup {msg.operation} ]
    /\ UNCHANGED <<seat_vars, peer_head, sent_get_branch, sent_get_headers, recv_branch, recv_head, recv_header, sync_vars>>

FixedApplyBlock == running /\ pending_operations /= <<>> /\
    LET hd == Head(pending_headers).header
        op == Head(pending_operations)
    IN
    /\ Check(<<hd>>, <<op>>)
    /\ chain'              = Cons(block(hd, operations(op.block_hash, op.op)), chain)
    /\ pending_headers'    = Tail(pending_headers)
    /\ pending_operations' = Tail(pending_operations)
    /\ mem_size'           = mem_size - 1 - Card(op.op)
    /\ UNCHANGED <<seat_vars, messages, current_head, peer_vars, sent_vars, recv_vars>>

FixedTimeout == running /\ \E n \in connections :
    /\ MayStall(n)
    /\ messages[n] = {}
    /\ n \in (requested_branch_from \cap silent) \cup requested_headers_from \cup requested_ops_from
    /\ suspend(n)

\* The peer hung up, or answered what nobody asked.
FixedGreylist == running /\ \E n \in connections : \E msg \in messages[n] :
    /\ msg.type \notin {"Advertise", "Swap_request", "Swap_ack"}
    /\ ~solicited(n, msg)
    /\ suspend(n)

\* The peer gave a false answer, or has no score left.
FixedBanNode == running /\ \E n \in seated :
    /\ IF n \in greylist THEN peer_score[n] = 0
       ELSE \E msg \in messages[n] : solicited(n, msg) /\ ~sound(n, msg)
    /\ banned' = banned \cup {n}
    /\ replace(n, {})

-----------------------------------------------------------------------------
\* The actions that the draft lacks.

\* A connection is read one message at a time.
Receive == running /\ \E n \in connections :
    /\ messages[n] = {}
    /\ \E msg \in Sendable(n) : Send(n, msg)
    /\ UNCHANGED <<seat_vars, peer_head, peer_score, sent_vars, recv_vars, sync_vars>>

ChooseTarget == running /\ pending_headers = <<>> /\ earliest_hashes = {} /\ \E p \in listed :
    /\ p.level > tip.level
    /\ major(listers(p) \cap connections)
    /\ unbeaten(p.level)
    /\ target_hash'     = p.hash
    /\ target_level'    = p.level
    /\ earliest_hashes' = {p.hash}
    /\ UNCHANGED <<local_vars, peer_head, peer_score, pending_vars, sent_vars, recv_vars, mem_size>>

\* recv_header goes on holding what counts as a vote: the target and announced heads.
EnqueueHeader == running /\ \E n \in seated : \E h \in recv_header[n] :
    /\ h.hash \in earliest_hashes
    /\ fits(h.header)
    /\ pending_headers' = Cons(h, pending_headers)
    /\ earliest_hashes' = IF h.header.level = tip.level + 1 THEN {} ELSE {h.header.predecessor}
    /\ recv_header'     = [ m \in NODES |-> IF h.hash = target_hash \/ h.header \in recv_head[m]
                                            THEN recv_header[m] ELSE recv_header[m] \ {h} ]
    /\ mem_size'        = mem_size + 1
    /\ UNCHANGED <<local_vars, peer_head, peer_score, target_hash, target_level, pending_operations,
                   sent_vars, recv_branch, recv_head, recv_operation>>

EnqueueOperations == running /\ Len(pending_operations) < Len(pending_headers) /\
    \E op \in fetched_ops_block_hash(pending_headers[Len(pending_operations) + 1].hash) :
        /\ pending_operations' = Append(pending_operations, op)
        /\ recv_operation'     = [ n \in NODES |-> recv_operation[n] \ {op} ]
        /\ mem_size'           = mem_size + Card(op.op)
        /\ UNCHANGED <<local_vars, peer_vars, pending_headers, sent_vars, recv_branch, recv_head, recv_header>>

Readmit == running /\ \E n \in greylist :
    /\ peer_score[n] > 0
    /\ greylist' = greylist \ {n}
    /\ update_connections(connections \cup {n})
    /\ UNCHANGED <<banned, messages, peer_head, peer_score, sent_vars, recv_vars, sync_vars>>

\* The last step. Peers that came or went after it could undo the quorum.
AdoptHead ==
    /\ running
    /\ target_hash = hash(tip)
    /\ major(holders(hashed(tip)))
    /\ unbeaten(tip.level)
    /\ update_current_head(hashed(tip))
    /\ UNCHANGED <<seat_vars, messages, chain, peer_vars, pending_vars, sent_vars, recv_vars, mem_size>>

FixedNext ==
    \/ Next
    \/ HandleAdvertise \/ HandleSwapRequest \/ HandleSwapAck
    \/ Receive \/ ChooseTarget \/ EnqueueHeader \/ EnqueueOperations \/ Readmit \/ AdoptHead

-----------------------------------------------------------------------------
\* Heads carry their hashes, as the draft's other properties expect, and the
\* two functions that Init defines on the first connections grow from there.
FixedBootstrappingOK ==
    /\ seated \cup banned \cup sent_get_branch \subseteq DOMAIN peer_head
    /\ DOMAIN peer_head = DOMAIN peer_score /\ DOMAIN peer_head \subseteq NODES
    /\ \A n \in DOMAIN peer_head : peer_head[n] \in HeadersWithHash /\ peer_score[n] \in 0..MAX_SCORE
    /\ \A h \in ToSet(pending_headers) \cup {current_head} : h \in HeadersWithHash
    /\ \A b \in ToSet(chain) : b \in Blocks
    /\ \A op \in ToSet(pending_operations) \cup fetched_operations : op \in Operations
    /\ \A h \in earliest_hashes : h \in Hashes
    /\ (target_hash = NONE /\ target_level = NONE) \/ target \in HashLevels
    /\ \A n \in NODES :
        /\ \A msg \in messages[n] : msg \in Incoming
        /\ \A p \in sent_get_headers[n] \cup recv_branch[n] : p \in HashLevels
        /\ \A r \in sent_get_ops[n] : r \in BlockOpHashes
        /\ \A hd \in recv_head[n] : hd \in Headers
        /\ \A h \in recv_header[n] : h \in HeadersWithHash

ChainIsLinked == \A i \in 1..(Len(chain) - Len(INIT_CHAIN)) :
    LET hd == chain[i].header
        up == chain[i + 1].header
    IN hd.predecessor = hash(up) /\ hd.level = up.level + 1 /\ hd.fitness > up.fitness
        /\ hd.ops_hash = hash(chain[i].ops)

BannedStayOut == banned \cap seated = {}

EventuallyBootstrapped == <>major(holders(current_head))

\* False on purpose: its counterexample is a bootstrapped chain.
NeverBootstrapped == running
=============================================================================
