#!/bin/sh
# Remakes exports/ and counts.tsv with TLC. The files under published/ are
# copies of the reference exports and stay as they are.
set -eu
: "${TLA2TOOLS:?name tla2tools.jar}" "${TRACEFIT_SHARED:?name the folder that holds specs/}"
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$TRACEFIT_SHARED/specs/bcastByz.tla" "$here/bcastGoals.tla" "$here"/models/*.cfg "$work"
cd "$work"

# tlc MODEL EXPECTED [FLAG...] leaves MODEL.out, and fails unless it says EXPECTED.
tlc() {
	model=$1 expected=$2
	shift 2
	java -XX:+UseParallelGC -Xmx2g -cp "$TLA2TOOLS" tlc2.TLC -workers 1 -fp 1 -noGenerateSpecTE \
		-metadir "states-$model" -config "$model.cfg" "$@" bcastGoals.tla 2>&1 |
		sed -E 's|^(Parsing file) [^ ]*/([^/ ]+).*|\1 \2|' >"$model.out"
	grep -q "$expected" "$model.out" || { cat "$model.out" >&2; exit 1; }
}

printf 'config\tdistinct\tdepth\n' >counts.tsv
for name in bcast-3-0-0 bcast-4-1-0 bcast-4-1-1 no-bcast all-properties; do
	tlc "$name" 'No error has been found'
	distinct=$(sed -nE 's/^[0-9]+ states generated, ([0-9]+) distinct states found, 0 states left.*/\1/p' "$name.out")
	depth=$(sed -nE 's/^The depth of the complete state graph search is ([0-9]+).*/\1/p' "$name.out")
	printf '%s.cfg\t%s\t%s\n' "$name" "$distinct" "$depth" >>counts.tsv
done

mkdir exports
tlc unforg 'Invariant Unforg is violated'
mv unforg.out exports
for name in unfair-corr unfair-relay stalled; do
	tlc "$name" 'Temporal propert.* violated'
	mv "$name.out" exports
done
for name in everyone-10-3-3 few-10-3-3 few-8-2-1; do
	tlc "$name" 'Invariant Unfinished is violated' -simulate num=1000 -seed 1
	mv "$name.out" exports
done
cp counts.tsv "$here"
cp exports/* "$here/exports"
