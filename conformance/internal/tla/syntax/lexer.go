package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tEOF    tokenKind = iota
	tBad              // text is the complaint
	tName             // an identifier
	tNumber           // text is as written
	tString           // text is unescaped
	tSymbol           // a keyword, operator or punctuation mark; text is canonical
	tStep             // a proof step's number, such as <2>1
)

type token struct {
	kind       tokenKind
	text       string
	start, end int
	col        int // as SANY counts it: characters, with tab stops every 8
}

const (
	separator = "----"
	moduleEnd = "===="
)

type lexer struct {
	file *File
	src  string
	pos  int

	counted, col int // col is the column, from 0, of offset counted
}

func (l *lexer) next() token {
	if open := l.skipBlank(); open >= 0 {
		return token{kind: tBad, text: "this comment is never closed", start: open, end: open + 2}
	}
	t := token{start: l.pos, col: l.column()}
	t.kind, t.text = l.scan()
	t.end = l.pos
	return t
}

func (l *lexer) column() int {
	for _, r := range l.src[l.counted:l.pos] {
		switch r {
		case '\n':
			l.col = 0
		case '\t':
			l.col += 8 - l.col%8
		default:
			l.col++
		}
	}
	l.counted = l.pos
	return l.col + 1
}

// skipBlank passes over space and comments. It returns the offset of a comment left open, or -1.
func (l *lexer) skipBlank() int {
	for l.pos < len(l.src) {
		rest := l.src[l.pos:]
		switch {
		case strings.IndexByte(" \t\n\r\f", rest[0]) >= 0:
			l.pos++
		case strings.HasPrefix(rest, `\*`):
			line, _, _ := strings.Cut(rest, "\n")
			l.pos += len(line)
		case strings.HasPrefix(rest, "(*"):
			if open := l.pos; !l.skipComment() {
				return open
			}
		default:
			return -1
		}
	}
	return -1
}

func (l *lexer) skipComment() (closed bool) {
	for depth := 0; l.pos < len(l.src); {
		switch rest := l.src[l.pos:]; {
		case strings.HasPrefix(rest, "(*"):
			depth++
			l.pos += 2
		case strings.HasPrefix(rest, "*)"):
			l.pos += 2
			if depth--; depth == 0 {
				return true
			}
		default:
			l.pos++
		}
	}
	return false
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
func isWord(c byte) bool  { return isDigit(c) || c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }

// run returns the length of the longest prefix of s whose bytes all satisfy ok.
func run(s string, ok func(byte) bool) int {
	n := 0
	for n < len(s) && ok(s[n]) {
		n++
	}
	return n
}

func (l *lexer) take(n int) string {
	l.pos += n
	return l.src[l.pos-n : l.pos]
}

func (l *lexer) scan() (tokenKind, string) {
	rest := l.src[l.pos:]
	switch {
	case rest == "":
		return tEOF, ""
	case strings.HasPrefix(rest, separator), strings.HasPrefix(rest, moduleEnd):
		return tSymbol, l.take(run(rest, func(c byte) bool { return c == rest[0] }))[:4]
	case strings.HasPrefix(rest, "WF_"), strings.HasPrefix(rest, "SF_"):
		return tSymbol, l.take(3)
	case isWord(rest[0]):
		return l.word(rest)
	case rest[0] == '"':
		return l.quoted()
	}
	if n := radixNumber(rest); n > 0 {
		return tNumber, l.take(n)
	}
	if n := stepNumber(rest); n > 0 {
		return tStep, l.take(n)
	}
	for n := min(len(rest), longestSymbol); n > 0; n-- {
		if s, ok := symbols[rest[:n]]; ok {
			l.pos += n
			return tSymbol, s
		}
	}
	r, n := utf8.DecodeRuneInString(rest)
	l.pos += n
	if name, ok := numberSets[r]; ok {
		return tName, name
	}
	return tBad, fmt.Sprintf("unexpected character %q", r)
}

func (l *lexer) word(rest string) (tokenKind, string) {
	n := run(rest, isWord)
	if n == run(rest, isDigit) {
		if len(rest) > n+1 && rest[n] == '.' && isDigit(rest[n+1]) {
			n += 1 + run(rest[n+1:], isDigit)
		}
		return tNumber, l.take(n)
	}
	w := l.take(n)
	if keywords[w] || w == "_" {
		return tSymbol, w
	}
	return tName, w
}

func (l *lexer) quoted() (tokenKind, string) {
	var b strings.Builder
	for l.pos++; l.pos < len(l.src) && l.src[l.pos] != '\n'; l.pos++ {
		c := l.src[l.pos]
		if c == '"' {
			l.pos++
			return tString, b.String()
		}
		if c == '\\' && l.pos+1 < len(l.src) {
			if i := strings.IndexByte(`"\tnfr`, l.src[l.pos+1]); i >= 0 {
				c = "\"\\\t\n\f\r"[i]
				l.pos++
			}
		}
		b.WriteByte(c)
	}
	return tBad, "this string is never closed"
}

var radixDigits = map[byte]string{'b': "01", 'o': "01234567", 'h': "0123456789abcdefABCDEF"}

// radixNumber returns the length of a number such as \hFF at the start of s, or 0.
func radixNumber(s string) int {
	if len(s) < 3 || s[0] != '\\' {
		return 0
	}
	digits := radixDigits[s[1]|0x20]
	if n := run(s[2:], func(c byte) bool { return strings.IndexByte(digits, c) >= 0 }); n > 0 {
		return n + 2
	}
	return 0
}

// stepNumber returns the length of a proof step's number at the start of s, or 0.
func stepNumber(s string) int {
	if len(s) < 3 || s[0] != '<' {
		return 0
	}
	n := 1 + run(s[1:], isDigit)
	if s[1] == '*' || s[1] == '+' {
		n = 2
	}
	if n == 1 || !strings.HasPrefix(s[n:], ">") || strings.HasPrefix(s[n:], ">>") {
		return 0
	}
	n++
	n += run(s[n:], isWord)
	return n + run(s[n:], func(c byte) bool { return c == '.' })
}

// Words returns the identifiers and the string literals of a text, each in order.
func Words(text string) (names, literals []string) {
	if at := moduleHeader.FindStringIndex(text); at != nil {
		text = text[at[0]:]
	}
	for l := (lexer{src: text}); l.pos < len(text); {
		switch t := l.next(); t.kind {
		case tName:
			names = append(names, t.text)
		case tString:
			literals = append(literals, t.text)
		}
	}
	return names, literals
}
