#!/usr/bin/env bash
# cards.sh [GRAINSHOCK-LAB]: write the material cards that the decks in this folder include.
set -euo pipefail
lab=${1:-grainshock-lab}
folder=$(dirname "${BASH_SOURCE[0]}")

"$lab" card ottawa --host calculix >"$folder/calculix/ottawa_dry.inp"
"$lab" card ottawa --host calculix --saturated >"$folder/calculix/ottawa_saturated.inp"
"$lab" card ottawa_dynamic --host calculix --saturation 0.99 >"$folder/calculix/ottawa_moist.inp"
"$lab" card ottawa --host calculix --units mm-t-s --porosity 0.30 --breakage 0.25 \
    --set thermal=isothermal --name DENSE >"$folder/calculix/ottawa_dense.inp"
"$lab" card ottawa --host abaqus >"$folder/abaqus/ottawa_standard.inp"
"$lab" card ottawa --host abaqus-explicit --saturated >"$folder/abaqus/ottawa_explicit.inp"
"$lab" card ottawa --host ls-dyna >"$folder/ls-dyna/ottawa_dry.k"
"$lab" card ottawa --host ansys >"$folder/ansys/ottawa_dry.inp"
"$lab" card ottawa --host radioss >"$folder/radioss/ottawa_dry.inc"
