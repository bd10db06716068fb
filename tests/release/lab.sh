#!/usr/bin/env bash
# lab.sh BUILD: the release's element tests, calibration and material file. The release's own
# results are the regression baseline.
set -euo pipefail
lab=$1/bin/grainshock-lab
# shellcheck source=tests/release/stored.sh
source "$(dirname "${BASH_SOURCE[0]}")/stored.sh"

mkdir new
for test in "$frozen"/lab_examples/element/*.yaml; do
    name=element_$(basename "$test" .yaml)
    echo "== $name"
    "$lab" test "$test" --out "new/$name" --quiet
    keeps_columns {old,new}/"$name"
    agrees {old,new}/"$name"/result.csv last 0.001 stage axial_stress porosity breakage
done

echo "== The material file that the release fitted, in each program"
cp -r "$frozen/lab_examples/calibration" old/fitted .
mv fitted calibration
"$lab" test calibration/check.yaml --out checked --quiet
"$1/bin/grainshock-mpm" check calibration/shot.yaml --resolved >resolved.yaml
grep -E '^[a-z_]+:' calibration/fitted/material.yaml | grep -v format_version >stored_keys
same "what the deck lost of the file" "$(grep -vxFf <(sed 's/^ *//' resolved.yaml) stored_keys)" ""
"$lab" card calibration/fitted/material.yaml --host abaqus | grep -q '11025\.21' ||
    fail "the card lacks the file's bulk number"

echo "== The calibration"
"$lab" fit "$frozen/lab_examples/calibration/fit.yaml" --out new/fitted --quiet
keeps_columns {old,new}/fitted
for fit in old new; do
    awk -F '[: ]+' '/^[a-z]/ { keys = keys $1 ","; values = values $2 "," }
                    END { print keys; print values }' $fit/fitted/material.yaml >$fit.csv
done
agrees old.csv new.csv last 0.05 bulk_number shear_number breakage_energy friction dilation
