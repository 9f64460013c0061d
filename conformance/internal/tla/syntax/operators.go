package syntax

import "strings"

// precedence is an operator's range. Operators whose ranges overlap need parentheses.
type precedence struct {
	lo, hi int
	left   bool
}

var infixOps = func() map[string]precedence {
	table := map[string]precedence{}
	for p, ops := range map[precedence]string{
		{1, 1, false}:   `=>`,
		{2, 2, false}:   `<=> ~> -+->`,
		{3, 3, true}:    `/\ \/`,
		{5, 5, false}:   `= # < > <= >= \in \notin \subseteq \subset \supseteq \supset |- |= -| =| := ::= \prec \succ \preceq \succeq \sim \simeq \ll \gg \asymp \approx \cong \sqsubset \sqsubseteq \sqsupset \sqsupseteq \doteq \propto`,
		{5, 14, true}:   `\cdot`,
		{6, 6, true}:    `@@`,
		{7, 7, false}:   `:> <:`,
		{8, 8, false}:   `\`,
		{8, 8, true}:    `\cap \cup`,
		{9, 9, false}:   `.. ...`,
		{9, 13, false}:  `!!`,
		{9, 13, true}:   `$ $$ ?? ## \uplus \sqcap \sqcup`,
		{9, 14, false}:  `\wr`,
		{10, 10, true}:  `+ ++ (+)`,
		{10, 11, false}: `%`,
		{10, 11, true}:  `| || %%`,
		{10, 13, true}:  `\X`,
		{11, 11, true}:  `- -- (-)`,
		{13, 13, false}: `/ // \div (/)`,
		{13, 13, true}:  `* ** & && (.) (\X) \star \o \bigcirc \bullet`,
		{14, 14, false}: `^ ^^`,
	} {
		for op := range strings.FieldsSeq(ops) {
			table[op] = p
		}
	}
	return table
}()

// prefixOps gives the low end of each prefix operator's range. Unary minus is named "-.".
var prefixOps = map[string]int{
	"~": 4, "[]": 4, "<>": 4, "ENABLED": 4, "UNCHANGED": 4,
	"SUBSET": 10, "UNION": 10, "DOMAIN": 10, "-": 12,
}

var postfixOps = map[string]bool{"'": true, "^+": true, "^*": true, "^#": true}

// symbols maps every spelling of an operator or punctuation mark to the canonical one.
var symbols = func() map[string]string {
	table := map[string]string{}
	for op := range infixOps {
		table[op] = op
	}
	for s := range strings.FieldsSeq(`~ [] <> ' ^+ ^* ^# -. ( ) [ ] { } << >> ]_ >>_ , : :: . ! @ == <- -> |-> \A \E \AA \EE`) {
		table[s] = s
	}
	for line := range strings.SplitSeq(`~ \lnot \neg ¬; [] □; <> ◇; /\ \land ∧; \/ \lor ∨; <=> \equiv ≡ ⇔; # /= ≠; <= =< \leq ≤; >= \geq ≥;
		\X \times ×; \cap \intersect ∩; \cup \union ∪; \o \circ ∘; (+) \oplus ⊕; (-) \ominus ⊖; (.) \odot ⊙; (/) \oslash ⊘;
		(\X) \otimes ⊗; \approx ≈; := ≔; \asymp ≍; \bigcirc ◯; ::= ⩴; \bullet ●; \cdot ⋅; \cong ≅; \div ÷; \doteq ≐; .. ‥; ... …;
		!! ‼; \gg ≫; => ⇒ ⟹; \in ∈; =| ⫤; ~> ↝ ⇝; \ll ≪; -| ⊣; \notin ∉; -+-> ⇸ ⥅; \prec ≺; \preceq ⪯; \propto ∝; ?? ⁇; |= ⊨; |- ⊢;
		\sim ∼; \simeq ≃; \sqcap ⊓; \sqcup ⊔; \sqsubset ⊏; \sqsubseteq ⊑; \sqsupset ⊐; \sqsupseteq ⊒; \star ⋆; \subset ⊂;
		\subseteq ⊆; \succ ≻; \succeq ⪰; \supset ⊃; \supseteq ⊇; \uplus ⊎; || ‖; \wr ≀; ^+ ⁺; == ≜; <- ← ⟵; -> → ⟶; |-> ↦ ⟼; :: ∷;
		<< ⟨ 〈; >> ⟩ 〉; >>_ ⟩_ 〉_; \A \forall ∀; \E \exists ∃; \AA ∀∀; \EE ∃∃`, ";") {
		spellings := strings.Fields(line)
		for _, s := range spellings {
			table[s] = spellings[0]
		}
	}
	return table
}()

// longestSymbol is the length of \sqsubseteq.
const longestSymbol = 11

var numberSets = map[rune]string{'ℕ': "Nat", 'ℤ': "Int", 'ℝ': "Real"}

var keywords = wordSet(`ASSUME ASSUMPTION AXIOM CASE CHOOSE CONSTANT CONSTANTS DOMAIN ELSE ENABLED EXCEPT EXTENDS IF IN
	INSTANCE LET LOCAL MODULE OTHER SUBSET THEN THEOREM UNCHANGED UNION VARIABLE VARIABLES WITH LAMBDA RECURSIVE
	LEMMA PROPOSITION COROLLARY BY OBVIOUS OMITTED PROOF PROVE QED USE HIDE DEF DEFS`)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for w := range strings.FieldsSeq(words) {
		set[w] = true
	}
	return set
}

// Canonical returns the spelling under which an operator symbol is known; other names are returned as they are.
func Canonical(name string) string {
	if s, ok := symbols[name]; ok {
		return s
	}
	return name
}
