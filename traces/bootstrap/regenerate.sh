#!/bin/sh
# Remakes counts.tsv, exports/ and walks/ with TLC.
# Needs $TLA2TOOLS (the jar) and $TRACEFIT_SHARED (the folder that holds specs/).
set -eu
here=$(cd "$(dirname "$0")" && pwd)
specs=$(cd "$TRACEFIT_SHARED/specs" && pwd)
jar=$(cd "$(dirname "$TLA2TOOLS")" && pwd)/$(basename "$TLA2TOOLS")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$here"/*.tla "$here"/*.cfg "$specs/Bootstrap.tla" "$specs/Hash.tla" "$specs/Samples.tla" "$work"
cd "$work"
mkdir exports walks

# tlc MODEL EXPECTED [OPTION...] leaves the output in MODEL.out, and fails unless it holds EXPECTED.
tlc() {
	model=$1 expected=$2
	shift 2
	java -Xmx2g -XX:+UseParallelGC -cp "$jar" tlc2.TLC -workers 1 -fp 0 -seed 1 -noGenerateSpecTE \
		-metadir "states-$model" -config "$model.cfg" "$@" BootstrapModel 2>&1 |
		sed -E 's|^(Parsing file )[^ ]*/([^ /]+).*|\1\2|' >"$model.out"
	grep -q "$expected" "$model.out" || { cat "$model.out" >&2; exit 1; }
}

printf 'model\tdistinct\tdepth\n' >counts.tsv
for m in alone churn slow live liar; do
	tlc $m 'No error has been found' -dump dot,actionlabels $m.dot
	printf '%s\t%s\t%s\n' $m.cfg \
		"$(sed -nE 's/^[0-9]+ states generated, ([0-9]+) distinct.*/\1/p' $m.out)" \
		"$(sed -nE 's/^The depth of .* is ([0-9]+)\./\1/p' $m.out)" >>counts.tsv
done
for m in alone churn slow; do
	gzip -9n <$m.dot >exports/$m.dot.gz
done

tlc goal 'Invariant NeverBootstrapped is violated'
tlc stuck 'Temporal propert.* violated'
cp goal.out stuck.out exports

for m in alone churn slow liar; do
	tlc $m 'Finished in' -simulate "file=$m,num=6" -depth 60
	for i in 0 1 2 3 4 5; do
		gzip -9n <"${m}_0_$i" >"walks/$m$i.tla.gz"
	done
done

rm -rf "$here/exports" "$here/walks"
cp -R counts.tsv exports walks "$here"
