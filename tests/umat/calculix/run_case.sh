#!/usr/bin/env bash
# run_case.sh build CCX_FOLDER                  build CalculiX, unless it is there
# run_case.sh CASE CCX_FOLDER LIB SHARE CHAIN   solve an installed deck with the installed library
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
case=$1
ccx=$2/ccx

if [[ $case == build ]]; then
    bash "$here/../../../cmake/calculix.sh" "$2" || true
fi
if [[ ! -x $ccx ]]; then
    echo "SKIPPED: the plugin was NOT tested in CalculiX, which could not be built ($2/build.log)"
    exit 77
fi
[[ $case == build ]] && exit 0

library=$3
share=$4
folder=$2/runs/${share##*/}/$case
rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
cp "$share"/hosts/calculix/* .
bash mesh.sh

solve() {
    LD_LIBRARY_PATH=$library OMP_NUM_THREADS=${2:-1} OPENBLAS_NUM_THREADS=1 \
        timeout 200 "$ccx" "$1" >"$1.log" 2>&1
}

# A bad card must end the job with one message, and leave no stress that could pass for a result.
if [[ $case == bad_* ]]; then
    deck=${case#bad_}
    if [[ $deck == name ]]; then
        deck=oedometer
        words='must start with @ABAQUSNL_'
        sed -i 's/@ABAQUSNL_/@ABAQUS_/' ottawa_dry.inp oedometer.inp
    else
        words='material @ABAQUSNL_GRAINSHOCK: constant 13 (friction)'
        sed -i 's/, 1\.02,/, 3.5,/' ottawa_dry.inp
    fi
    status=0
    solve "$deck" || status=$?
    echo "status $status"
    grep Grainshock "$deck.log"
    [[ $(grep -c "$words" "$deck.log") == 1 && $status == 201 ]]
    if grep -E 'E[+-][0-9][0-9] .*E[+-][0-9][0-9] ' "$deck.dat"; then
        exit 1
    fi
    exit 0
fi

# The footing runs on two threads, which call the material at once.
solve "$case" "$([[ $case == footing ]] && echo 2)" || {
    tail -n 20 "$case.log"
    exit 1
}
if grep 'Grainshock' "$case.log"; then
    exit 1
fi
case $case in
simple_shear) table=path_simple_shear ;;
triaxial) table=ottawa_triaxial ;;
column_saturated) table=undrained_oedometer ;;
column_moist) table=moist_oedometer ;;
*) table=path_oedometer_adiabatic ;;
esac
chain=""
[[ $case == column_dry || $case == column_moist ]] && chain=$("$5" "$case")
awk -v name="$case" -v chain="$chain" -f "$here/judge.awk" \
    "$here/../../../verification/cases/$table/expected.csv" "$case.dat" "$case.sta"
