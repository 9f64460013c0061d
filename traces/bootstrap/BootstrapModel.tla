--------------------------- MODULE BootstrapModel ---------------------------
(***************************************************************************)
(* A finite world for BootstrapFixed: three chains, a hash that tells      *)
(* their blocks apart, and peers that answer, stall or lie.                *)
(***************************************************************************)
EXTENDS BootstrapFixed

CONSTANTS LENGTH, \* the level of the honest peers' head
          AHEAD,  \* peers that have one block more
          SLOW,   \* honest peers that may time out
          FAULTY, \* peers that may also send, at any time, what LIES names
          LIES

ASSUME LENGTH \in 1..8 /\ AHEAD \cup SLOW \cup FAULTY \subseteq NODES

\* The chains, told apart by their context. Alien does not start from genesis.
Honest == 0
Fork   == 1
Alien  == 2

ops_at(c, l) == {10 * c + l}

\* TLC cannot ask whether a value is a set or a record, so compare how it prints.
PrintedOps == { ToString(ops_at(c, l)) : c \in Honest..Alien, l \in 1..(LENGTH + 1) }
ModelHash(v) == CASE ToString(v) = "{}"          -> 0
                  [] ToString(v) \in PrintedOps -> Pick(v)
                  [] OTHER                      -> 100 * (v.context + 1) + v.level

hash_at(c, l)   == IF l > 0 THEN 100 * (c + 1) + l ELSE IF c = Alien THEN 0 ELSE 100
header_at(c, l) == header(l, hash_at(c, l - 1), c, (c + 1) * l, 10 * c + l)
locator(c, l)   == [ current_head |-> header_at(c, l),
                     history      |-> [ i \in 1..(l - 1) |-> <<l - i, hash_at(c, l - i)>> ] ]

ModelChain == <<genesis>>
ModelHead  == header_with_hash(gen_header, 100)

answers(n) ==
    { current_branch_msg(n, locator(Honest, IF n \in AHEAD THEN LENGTH + 1 ELSE LENGTH)) :
        m \in {n} \cap sent_get_branch \cap silent }
    \cup { block_header_msg(n, header_at((p.hash \div 100) - 1, p.level)) : p \in sent_get_headers[n] }
    \cup { operation_msg(n, operation(r.block_hash, {r.op_hash})) : r \in sent_get_ops[n] }

lie(n, kind) ==
    CASE kind = "fork"       -> current_branch_msg(n, locator(Fork, LENGTH + 1))
      [] kind = "alien"      -> current_branch_msg(n, locator(Alien, LENGTH + 1))
      [] kind = "locator"    -> current_branch_msg(n, [ locator(Honest, 1) EXCEPT !.history = << <<1, 201>> >> ])
      [] kind = "header"     -> block_header_msg(n, header_at(Fork, 1))
      [] kind = "operations" -> operation_msg(n, operation(hash_at(Honest, 1), ops_at(Fork, 1)))
      [] kind = "disconnect" -> disconnect_msg(n)
      [] kind = "advertise"  -> advertise_msg(n, NODES)
      [] kind = "swap"       -> swap_req_msg(n, Pick(NODES \ INIT_CONNECTIONS))
      [] kind = "leave"      -> swap_ack_msg(n)

ModelSendable(n) == answers(n) \cup IF n \in FAULTY THEN { lie(n, kind) : kind \in LIES } ELSE {}
ModelMayStall(n) == n \in SLOW \cup FAULTY

ModelSpec == Init /\ [][FixedNext]_vars /\ WF_vars(FixedNext)

ChainIsHonest == \A b \in ToSet(chain) : b.header.context = Honest
=============================================================================
