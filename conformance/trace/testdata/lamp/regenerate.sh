#!/bin/sh
# Remakes the exports in this folder with the TLC in $TLA2TOOLS.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$here/Lamp.tla" "$work"
cd "$work"

# tlc CONFIGURATION FLAG... prints TLC's output without this machine's paths.
tlc() {
	printf 'CONSTANT Room = {hall, den}\n%s\n' "$1" >Lamp.cfg
	shift
	java -XX:+UseParallelGC -Xmx1g -cp "$TLA2TOOLS" tlc2.TLC -workers 1 -fp 1 "$@" Lamp |
		grep -v '^Parsing file\|^Semantic processing\|^Linting' | sed 's/^\(Running .*\) with .* worker.*/\1/'
}

# forms NAME CONFIGURATION writes one counterexample in every form.
forms() {
	tlc "$2" -dumpTrace json "$1.json" -dumpTrace tla "$1.tla" >"$here/$1.out"
	mv "$1.json" "$1.tla" "$here"
	for f in Lamp_TTrace_*.tla; do
		if [ -f "$f" ]; then mv "$f" "$here/$1.ttrace"; fi
	done
	tlc "$2" -noGenerateSpecTE -tool -difftrace >"$here/$1.tool"
}

# diffs NAME CONFIGURATION FLAG... writes one counterexample with and without -difftrace.
diffs() {
	name=$1
	shift
	tlc "$@" -noGenerateSpecTE >"$here/$name.out"
	tlc "$@" -noGenerateSpecTE -difftrace >"$here/$name.diff"
}

diffs reverts 'INIT Init NEXT Blink INVARIANT Below4'
diffs stays 'INIT Init NEXT Blink INVARIANT Below6'
diffs deadlock 'INIT Init NEXT Blink'
diffs simulated 'INIT Init NEXT Blink INVARIANT Below6' -simulate
forms invariant 'SPECIFICATION Spec INVARIANT Dim'
forms initial 'SPECIFICATION Spec INVARIANT Lit'
forms lasso 'SPECIFICATION Fair PROPERTY Settles'
forms stutter 'SPECIFICATION Spec PROPERTY Lights'
tlc 'SPECIFICATION Spec' -dump dot,colorize,actionlabels "$here/graph.dot" >/dev/null
tlc 'SPECIFICATION Spec' -simulate file=walk,num=1 -depth 4 -seed 1 >/dev/null
mv walk_0_0 "$here/walk.tla"
