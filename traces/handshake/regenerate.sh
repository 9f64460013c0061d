#!/bin/sh
# Remakes fixed/ and counts.tsv with TLC. Needs $TLA2TOOLS and $TRACEFIT_SHARED.
# published/ holds reference exports of the unrepaired spec, and is left alone.
set -eu
: "${TLA2TOOLS:?set it to the path of tla2tools.jar}"
: "${TRACEFIT_SHARED:?set it to the folder that holds specs/Handshaking.tla}"
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$TRACEFIT_SHARED/specs/Handshaking.tla" "$here"/*.tla "$here"/models/fixed-*.cfg "$work"
cd "$work"
mkdir fixed
next=Next

# tlc OUTPUT STATUS ARGS... fails unless TLC exits with STATUS.
tlc() {
	out=$1 want=$2 status=0
	shift 2
	java -XX:+UseParallelGC -Xmx2g -cp "$TLA2TOOLS" tlc2.TLC -workers 1 -fp 1 -noGenerateSpecTE "$@" >raw 2>&1 || status=$?
	if [ "$status" != "$want" ]; then
		cat raw >&2
		echo "TLC exited with $status, not $want: $*" >&2
		exit 1
	fi
	sed -E 's|^(Parsing file ).*/([^/ ]+\.tla).*|\1\2|' raw >"$out"
}

# variant MODEL LINES... writes variant.cfg: the model's constants, then LINES.
variant() {
	sed '/^SPECIFICATION/,$d' "$1.cfg" >variant.cfg
	shift
	printf '%s\n' 'INIT Init' "NEXT $next" 'CHECK_DEADLOCK FALSE' "$@" >>variant.cfg
}

# scenario NAME STATUS MODEL LINES... keeps the counterexample: 12 for an invariant, 13 for an action property.
scenario() {
	name=$1 code=$2
	shift 2
	variant "$@"
	tlc "fixed/$name.out" "$code" -config variant.cfg Scenarios
}

scenario full-connection 12 fixed-3good 'INVARIANT NeverFullyConnected' 'ACTION_CONSTRAINT NoFailures'
next=HangUpFirst
scenario hang-up 13 fixed-3good 'PROPERTY NeverHangsUp' 'CONSTRAINT NotNode3'
next=Next
scenario both-hang-up 13 fixed-3good 'PROPERTY NeverBothHangUp' 'CONSTRAINT NotNode3'
scenario half-open 13 fixed-3good 'PROPERTY NeverHalfOpen' 'CONSTRAINT NotNode3'
scenario dns-again 13 fixed-2good 'PROPERTY NeverAsksDNSAgain'
scenario nack-teaches-peers 13 fixed-3sparse 'PROPERTY NeverLearnsPeers' 'CONSTRAINT Star' 'ACTION_CONSTRAINT OnlyNacks'
scenario bad-peer-banned 13 fixed-2good-1bad 'PROPERTY NeverBansConnected' 'CONSTRAINT OnlyNode1'
scenario offered-itself 13 fixed-2good-1bad 'PROPERTY NeverOfferedItself' 'CONSTRAINT OnlyNode1'

for model in 3good 3sparse 2good-1bad; do
	variant "fixed-$model" 'INVARIANT IndInv' 'ACTION_CONSTRAINT RareFailures'
	tlc log 0 -config variant.cfg -seed 1 -depth 40 -simulate "file=$model,num=4" Scenarios
	i=0
	for walk in "$model"_*; do
		mv "$walk" "fixed/walk-$model-$i.tla"
		i=$((i + 1))
	done
done

# count MODEL MAX_DEPTH reads the last run's figures.
count() {
	distinct=$(sed -n 's/^[0-9]* states generated, \([0-9]*\) distinct.*/\1/p' log)
	depth=$(sed -n 's/^The depth of the complete state graph search is \([0-9]*\).*/\1/p' log)
	printf 'Handshaking-fixed\t%s.cfg\t%s\t%s\t%s\n' "$1" "$2" "$distinct" "$depth" >>counts.tsv
}

printf 'spec\tconfig\tmax_depth\tdistinct\tdepth\n' >counts.tsv
grep '^Handshaking' "$TRACEFIT_SHARED/reference/counts.tsv" >>counts.tsv
tlc log 0 -config fixed-2good.cfg HandshakingFixed
count fixed-2good -
tlc log 0 -config fixed-3good.cfg HandshakingFixed
count fixed-3good -
printf '%s\n' '---- MODULE Bounded ----' 'EXTENDS HandshakingFixed, TLC' 'Shallow == TLCGet("level") <= 8' '====' >Bounded.tla
variant fixed-2good-1bad 'INVARIANT IndInv' 'CONSTRAINT Shallow'
tlc log 0 -config variant.cfg Bounded
count fixed-2good-1bad 8

rm -rf "$here/fixed"
mv fixed counts.tsv "$here"
