#!/usr/bin/env bash
# check_decks.sh SOURCE GRAINSHOCK-LAB: the shipped cards are what the program writes today, and
# each host's page shows its shipped deck.
set -euo pipefail
examples=$1/umat/examples
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$examples/." "$scratch"
bash "$scratch/cards.sh" "$2"
diff -r -I 'Grainshock [0-9]' "$examples" "$scratch" || {
    echo "Run umat/examples/cards.sh to renew the cards."
    exit 1
}

for pair in abaqus-standard:abaqus/oedometer_standard.inp abaqus-explicit:abaqus/oedometer_explicit.inp \
    calculix:calculix/oedometer.inp ls-dyna:ls-dyna/oedometer.k ansys:ansys/oedometer.inp \
    radioss:radioss/oedometer_0000.rad; do
    awk '$0 == "```text" { on = 1; next } on && /^```/ { exit } on' "$1/docs/hosts/${pair%%:*}.md" |
        diff - "$examples/${pair#*:}"
done
