#!/bin/sh
# Remakes this folder's exports and counts. Needs TLA2TOOLS and TRACEFIT_SHARED.
set -eu
: "${TLA2TOOLS:?name tla2tools.jar}" "${TRACEFIT_SHARED:?name the folder that holds specs/ and reference/}"
here=$(cd "$(dirname "$0")" && pwd)
shared=$(cd "$TRACEFIT_SHARED" && pwd)
jar=$(cd "$(dirname "$TLA2TOOLS")" && pwd)/$(basename "$TLA2TOOLS")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$shared/specs/scheduler.tla" "$here"/*.tla "$here"/models/*.cfg "$work"
cd "$work"
mkdir -p out/exports out/walks out/reference/walks

# tlc STATUS MODEL [FLAG...] fails unless TLC exits with STATUS.
tlc() {
	want=$1 model=$2 got=0
	shift 2
	java -XX:+UseParallelGC -Xmx2g -cp "$jar" tlc2.TLC -workers 1 -fp 0 -seed 1 -noGenerateSpecTE \
		-config "$model.cfg" "$@" schedulerModels >"$model.raw" || got=$?
	if [ "$got" != "$want" ]; then
		cat "$model.raw" >&2
		echo "TLC exited with $got on $model, want $want" >&2
		exit 1
	fi
	sed -E 's#^(Parsing file )[^ ]*/([^ /]*).*#\1\2#' "$model.raw" >"$model.out"
}

printf 'spec\tconfig\tdistinct\tdepth\n' >out/counts.tsv
for model in fixed-1-4-1 fixed-1-5-2 fixed-2-2-2; do
	tlc 0 "$model"
	printf 'scheduler-fixed\t%s.cfg\t%s\t%s\n' "$model" \
		"$(sed -nE 's/^[0-9]+ states generated, ([0-9]+) distinct.*/\1/p' "$model.out")" \
		"$(sed -nE 's/^The depth of .* is ([0-9]+)\./\1/p' "$model.out")" >>out/counts.tsv
done
for model in stall long-sync timeout; do
	tlc 12 "$model"
	cp "$model.out" out/exports
done
tlc 11 deadlock
cp deadlock.out out/exports
tlc 0 walk -depth 60 -simulate file=walk,num=6
for file in walk_0_*; do
	cp "$file" "out/walks/$file.tla"
done

# TLC made reference/ from the published spec; it is copied, not remade.
ref=$shared/reference
cp "$ref"/models/sched-*.cfg "$ref"/exports/lasso.* out/reference
cp "$ref"/walks/sched-3-3-2/*.tla "$ref"/walks/sched-3-3-2/expected.tsv out/reference/walks
grep -E '^(spec|scheduler)\b' "$ref/counts.tsv" >out/reference/counts.tsv
gzip -n -9 <"$ref/exports/scheduler-graph.dot" >out/reference/scheduler-graph.dot.gz
chmod -R u+w out
cp -R out/. "$here"
