#!/bin/sh
# Runs the sh blocks of docs/walkthrough.md as they stand, then checks what they leave.
# Usage: walkthrough.sh SOURCE_DIR BINARY_DIR
set -eu
source_dir=$1
work=$2/tests/walkthrough

# The page starts at the top of a source tree that has been built.
rm -rf "$work"
mkdir -p "$work/build"
ln -s "$2/bin" "$work/build/bin"
ln -s "$source_dir/verification" "$work/verification"
cd "$work"
awk '/^```/ { inside = ($0 == "```sh"); next } inside' "$source_dir/docs/walkthrough.md" >commands.sh
OMP_NUM_THREADS=1 sh -eux commands.sh

cd build/my_sand
for file in fitted/report.html check/result.csv shot/report.html; do
    test -s "$file"
done

# The card holds the fitted K, and the shot ran in the same sand.
bulk_number=$(awk '$1 == "bulk_number:" { print substr($2, 1, 9) }' fitted/material.yaml)
test -n "$bulk_number"
grep -qF "$bulk_number" sand.inp
grep -rqF "$bulk_number" shot

# Six dry depths were fitted, and five saturated ones predicted.
test "$(grep -c '^dry,depth,1,' fitted_to_shots/shots.csv)" = 6
test "$(grep -c '^saturated,depth,0,' fitted_to_shots/shots.csv)" = 5
grep -q predicted fitted_to_shots/report.html

# The sphere went in, and less far than it would have in free flight.
awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
    NR == 2 { start = $column["depth"]; speed = $column["speed"] }
    { travel = $column["depth"] - start; free = speed * $column["time"] }
    END { exit !(travel > 0.3 * free && travel < 0.98 * free) }' shot/history.csv
