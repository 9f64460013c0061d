#!/bin/sh
# Remakes fixed/, published/ and pairs.tar.gz with Alloy, and copies reference/.
# Needs $ALLOY_JAR and $TRACEFIT_SHARED.
set -eu
: "${ALLOY_JAR:?must name the Alloy 6 jar}" "${TRACEFIT_SHARED:?must name the folder that holds specs/chord.als}"
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp "$here"/*.als "$work"
sed 's/^fact TraceConstraints/pred TraceConstraints/' "$TRACEFIT_SHARED/specs/chord.als" >"$work/chord.als"
cd "$work"

# solve MODULE N writes up to N instances of each command to the folder MODULE.
# Alloy embeds the sources and their paths in each instance; both are dropped.
solve() {
	java -XX:+UseSerialGC -Xmx1g -jar "$ALLOY_JAR" exec -q -s minisat -t xml -r "$2" -o "$1.out" "$1.als"
	mkdir "$1"
	for f in "$1.out"/*.xml; do
		[ -e "$f" ] || continue
		sed -e 's/ filename="[^"]*"/ filename=""/' -e '/^<source /d' "$f" >"$1/$(basename "$f" | sed 's/-solution-0//')"
	done
}

solve chordFixed 1
solve behaviours 1
for edition in fixed published; do
	rm -rf "${here:?}/$edition"
	mkdir "$here/$edition"
	for f in behaviours/"$edition"_*.xml; do
		cp "$f" "$here/$edition/${f#behaviours/"$edition"_}"
	done
done

for name in $(sed -n 's/^pred case_\([a-z_]*\) .*/\1/p' "$here/pairs.als"); do
	nodes=6 node=ids/first
	[ "$name" != fail_strands ] || nodes=7
	for i in 0 1 2 3 4 5; do
		echo "run ${name}_$i { case_$name [$node] } for $nodes but 2 Time, 2 NetState, 7 Succs, 3 seq"
		node="ids/next[$node]"
	done
done >>pairs.als
solve pairs 2
tar --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner -cf - pairs | gzip -9n >"$here/pairs.tar.gz"

mkdir -p "$here/reference"
for f in "$TRACEFIT_SHARED"/reference/chord/*.xml; do
	cat "$f" >"$here/reference/$(basename "$f")"
done
