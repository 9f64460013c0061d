Text before the module is ignored.
---- MODULE Language ----
\* Each assumption is one fact about the language. TLC accepts this module too.
EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANTS Colours, zebra, ant

(* Comments (* nest *), and may hold ==== or "quotes *)
ASSUME /\ \/ FALSE
          \/ /\ TRUE
             /\ 1 + 2 * 3 = 7
       /\ ~ \/ FALSE
            \/ FALSE
ASSUME /\ FALSE
       /\ FALSE
       => FALSE
ASSUME /\ IF TRUE THEN TRUE ELSE FALSE
       /\ \A n \in {} : FALSE
       /\ (/\ 1 = 1) = TRUE
ASSUME (∀ n ∈ 1‥3 : ∃ k ∈ Nat ∩ {3} : n ≤ k ∧ ¬(n ≠ n)) ∧ ⟨1⟩ = [n ∈ {1} ↦ n]
ASSUME \b101 + \o17 + \hFF = 275 /\ Len("a\"\\\n") = 4

ASSUME -7 \div 2 = -3 /\ (-7) \div 2 = -4 /\ (-7) % 2 = 1 /\ 2^10 = 1024 /\ 10 - 3 - 2 = 5 /\ -2^2 = -4
ASSUME (TRUE <=> ~FALSE) /\ (FALSE => 1 \div 0 = 0) /\ (TRUE \/ 1 \div 0 = 0)

ASSUME {1, 2} \cup {2, 3} = 1..3 /\ (1..5) \ {2} = {1, 3, 4, 5} /\ (1..50) \cap (49..90) = {49, 50} /\ 3..2 = {}
ASSUME UNION {{1}, {2}} = {1, 2} /\ UNION {1..n : n \in 1..3} = 1..3 /\ SUBSET {1} = {{}, {1}}
ASSUME {n * n : n \in -1..1} = {0, 1} /\ {a + b : a, b \in 1..2} = 2..4 /\ {n \in 1..5 : n % 2 = 0} = {2, 4}
ASSUME {<<a, b>> \in (1..2) \X (1..2) : a < b} = {<<1, 2>>} /\ {a : <<a, b>> \in {<<1, 2>>}} = {1}
ASSUME {1} \X {2} \X {3} = {<<1, 2, 3>>} /\ ({1} \X {2}) \X {3} = {<<<<1, 2>>, 3>>}
ASSUME Cardinality([1..3 -> BOOLEAN]) = 8 /\ [{} -> {1}] = {<<>>} /\ [{1} -> {}] = {} /\ [a : {1}, b : {}] = {}
ASSUME Cardinality({s \in SUBSET (1..10) : Cardinality(s) = 2}) = 45 /\ IsFiniteSet(SUBSET {1}) /\ ~IsFiniteSet(Nat)
ASSUME \A k \in 1..2 : LET Big == {s \in SUBSET (1..9) : k \in s} IN {k} \in Big /\ {3} \notin Big /\ Cardinality(Big) = 256

Positive == {n \in Int : n > 0}
Above(k) == {n \in Nat : n > k}
ASSUME 5 \in Nat /\ -1 \notin Nat /\ "s" \in STRING /\ 3 \in Nat \ {0} /\ 0 \notin Positive /\ {1, 2} \subseteq Positive
ASSUME <<1, 2>> \in Seq(Nat) /\ <<-1>> \notin Seq(Nat) /\ {1} \in SUBSET Nat /\ {{5}} \in SUBSET SUBSET (1..100)
ASSUME [n \in 1..3 |-> <<n>>] \in [1..3 -> Seq(Positive)] /\ <<3, 4>> \in Seq(Above(2)) /\ <<2>> \notin Seq(Above(2))
ASSUME [a |-> 1] \in [a : Nat] \cup [b : STRING] /\ [a |-> 1, b |-> 1] \notin [a : Nat] /\ <<1, "x">> \in Nat \X STRING
ASSUME <<7, 7>> \in UNION {[1..n -> 1..9] : n \in 1..3}

ASSUME [n \in 1..2 |-> n * 2] = <<2, 4>> /\ [a |-> 1] = [k \in {"a"} |-> 1] /\ [n \in {} |-> 1] = <<>>
ASSUME [a, b \in 1..2 |-> a - b][1, 2] = -1 /\ [<<a, b>> \in {<<1, 2>>}, c \in {3} |-> a + b + c][<<1, 2>>, 3] = 6
ASSUME [[a |-> <<1, 2>>] EXCEPT !.a[2] = @ + 1, !.a[2] = @ * 2] = [a |-> <<1, 6>>] /\ [<<1>> EXCEPT ![5] = 0] = <<1>>
ASSUME [<<<<1>>>> EXCEPT ![1] = [@ EXCEPT ![1] = @ + 1]] = <<<<2>>>> /\ DOMAIN [b |-> 1, a |-> 2] = {"a", "b"}
ASSUME (1 :> "a" @@ 2 :> "b" @@ 1 :> "c") = <<"a", "b">>

fib[n \in Nat] == IF n < 2 THEN n ELSE fib[n - 1] + fib[n - 2]
Double == [n \in Nat |-> 2 * n]
ASSUME fib[20] = 6765 /\ Double[21] = 42
ASSUME \A k \in 1..3 : LET up[n \in 0..3] == IF n = 0 THEN k ELSE up[n - 1] + 1 IN up[3] = k + 3 /\ up = [n \in 0..3 |-> k + n]

RECURSIVE Even(_), Odd(_), Sum(_), Within(_, _)
Even(n) == n = 0 \/ Odd(n - 1)
Odd(n) == n # 0 /\ Even(n - 1)
Sum(s) == IF s = {} THEN 0 ELSE LET n == CHOOSE n \in s : TRUE IN n + Sum(s \ {n})
Within(seq, set) == seq = <<>> \/ (Head(seq) \in set /\ Within(Tail(seq), set))
ASSUME Even(10) /\ Odd(7) /\ ~Odd(8) /\ Sum(1..40) = 820 /\ Within(<<1, 2>>, Nat)
ASSUME \A k \in 1..3 : LET RECURSIVE Times(_)
                           Times(n) == IF n = 0 THEN 0 ELSE k + Times(n - 1)
                       IN  Times(4) = 4 * k

Twice(F(_), x) == F(F(x))
Both(_ ++ _, a) == a ++ a
First(a, b) == a
a ** b == a * 10 + b
s^+ == s \cup {0}
ASSUME Twice(LAMBDA n : n + 1, 0) = 2 /\ Twice(Tail, <<1, 2, 3>>) = <<3>> /\ Both(+, 2) = 4 /\ Both( **, 2) = 22
ASSUME \A k \in 1..2 : Twice(LAMBDA n : Twice(LAMBDA m : m + k, n), 0) = 4 * k
ASSUME First(1, 1 \div 0) = 1 /\ (LET unused == 1 \div 0 IN TRUE) /\ 1 ** 2 ** 3 = 123 /\ {1}^+ = {0, 1}

ASSUME (CASE 1 > 2 -> "a" [] 2 > 1 -> "b" [] OTHER -> "c") = "b" /\ (CASE FALSE -> 1 [] OTHER -> 2) = 2
Parts == /\ small :: 1 < 2
         /\ 2 < 1
ASSUME Parts!small /\ ~Parts!2

\* CHOOSE takes TLC's first element: strings and model values go by first mention.
ASSUME (CHOOSE n \in {3, 1, 2} : n > 1) = 2 /\ (CHOOSE t \in SUBSET {1, 2} : t # {}) = {1}
ASSUME (CHOOSE w \in {"walnut", "almond"} : TRUE) = "walnut" /\ (CHOOSE c \in {ant, zebra} : TRUE) = zebra
ASSUME (CHOOSE r \in [yy : {1, 2}, bb : {1, 2}] : r.yy # r.bb) = [yy |-> 1, bb |-> 2]
ASSUME (CHOOSE <<a, b>> \in {<<1, 2>>, <<2, 1>>} : a > b) = <<2, 1>>
ASSUME zebra # 1 /\ zebra # {} /\ zebra \notin Nat /\ Cardinality(Colours) = 2

\* Quantifiers that an equality narrows.
ASSUME (\E n \in 1..100 : n + 1 = 51) /\ ~(\E n \in 1..100 : n = 101) /\ \E n, k \in 1..20 : <<n, k>> = <<20, 1>>
ASSUME (\E n \in 1..100 : n = 200 \/ n * n = 49) /\ ~(\E n \in 1..100 : n > 200 /\ n = Head(<<>>))

---- MODULE Scale ----
CONSTANTS Factor, Op(_)
LOCAL Hidden == 1
Of(n) == Op(n * Factor * Hidden)
====
Triple == INSTANCE Scale WITH Factor <- 3, Op <- LAMBDA n : n
By(k) == INSTANCE Scale WITH Factor <- k, Op <- LAMBDA n : n + k
ASSUME Triple!Of(2) = 6 /\ By(2)!Of(5) = 12 /\ By(By(1)!Of(1))!Of(1) = 4 /\ Twice(Triple!Of, 1) = 9
ASSUME \A k \in 1..2 : LET I == INSTANCE Scale WITH Factor <- k, Op <- LAMBDA n : -n IN I!Of(1) = -k

THEOREM Skipped == ASSUME NEW n \in Nat PROVE n >= 0
<1>1. CASE n = 0
  <2> DEFINE Local == 1
  <2> QED BY <1>1 DEF Local, **
<1> QED OBVIOUS
AfterProof == TRUE
ASSUME AfterProof
====
Text after it is ignored too.
