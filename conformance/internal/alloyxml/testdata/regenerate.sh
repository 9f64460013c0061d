#!/bin/sh
# Remakes each .xml file here from the model of the same name. Needs $ALLOY_JAR.
set -eu
: "${ALLOY_JAR:?must name the Alloy 6 jar}"
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for model in *.als; do
	name=${model%.als}
	java -jar "$ALLOY_JAR" exec -q -t xml -o "$work/$name" "$model"
	sed -e 's/ filename="[^"]*"/ filename=""/' -e '/^<source /d' "$work/$name/$name-solution-0.xml" >"$name.xml"
done
