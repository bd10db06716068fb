#!/usr/bin/env bash
# decks.sh BUILD: each example deck of the release runs from the start, and on from the release's
# checkpoint. Depths are not compared, since a better solver may change them.
set -euo pipefail
mpm=$1/bin/grainshock-mpm
# shellcheck source=tests/release/stored.sh
source "$(dirname "${BASH_SOURCE[0]}")/stored.sh"

# run FOLDER MICROSECONDS [OPTION]
run() {
    "$mpm" run "$frozen/examples/$deck.yaml" --threads 1 --out "$1" --set grid.cell_size="$cell" \
        --set grid.points_per_cell=1 --set grid.growth=1.3 --set time.end="$2"us \
        --set output.report=false --set output.frames=false "${@:3}" >log 2>&1 || fail "$(cat log)"
    grep -q "reached $2 µs" log || fail "$(cat log)"
    keeps_columns "old/$deck" "$1"
}

keys_of() {
    grep -oE '^ *"[a-z_]+":' "$1/summary.json"
}

mkdir new resumed
while read -r deck cell end; do
    echo "== $deck"
    for file in "$frozen/examples/$deck.yaml" "old/$deck/resolved.yaml"; do
        "$mpm" check "$file" >log 2>&1 || fail "$(cat log)"
    done

    run "new/$deck" "$end"
    agrees {old,new}/"$deck"/history.csv first 0.01 mass kinetic
    same "keys lost from summary.json" "$(keys_of "old/$deck" | grep -vxFf <(keys_of "new/$deck") | sorted)" ""

    cp -r "old/$deck" resumed
    run "resumed/$deck" $((2 * end)) --resume
    grep -q "resuming from the checkpoint at $end µs" log || fail "$(cat log)"
    agrees {old,resumed}/"$deck"/history.csv last 0.01 mass
    for table in "old/$deck"/*.csv; do
        columns=$(head -n 1 "$table" | tr , '\n' | wc -l)
        head -n "$(wc -l <"$table")" "resumed/${table#old/}" | cut -d , -f "-$columns" | cmp - "$table" ||
            fail "resuming changed the rows of $table"
    done
done <"$frozen/runs.txt"
"$mpm" compare old/ottawa_dry new/ottawa_dry --out compared
