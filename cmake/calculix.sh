#!/usr/bin/env bash
# Build CalculiX from Debian's source package, with the loader for material libraries that
# Debian's own binary lacks. Leaves FOLDER/ccx, and does nothing if that is there already.
set -euo pipefail

if [[ $# -ne 1 ]]; then
    echo "usage: $0 FOLDER" >&2
    exit 2
fi
mkdir -p "$1"
folder=$(cd "$1" && pwd)
[[ -x $folder/ccx ]] && exit 0
work=$folder/work
log=$folder/build.log

# shellcheck source=cmake/packages.sh
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

mend() {
    # A debugging line, printed on every call of the material.
    sed -i '/^ *write(\*,\*).*umat_abaqusnl/Id' umat_abaqusnl.f &&
        # A buffer of 21 constants, which any longer card overruns.
        sed -i 's/elconloc(21)/elconloc(99)/' ./*.f &&
        # With more than six state variables, TYPE=SOLUTION stops reading within the first point.
        sed -i '/numberoflines=(nstate_-7)/,/ntot=ntot+jmax/{s/textpart(j+2)/textpart(j)/;/^ *return$/d}' \
            initialconditionss.f
}

# Only the routines that take the time are optimised, which keeps the build short.
compile() (
    cd "$work"/calculix-ccx-*/ccx_*/src || exit
    fortran="-w -fallow-argument-mismatch"
    mend &&
        nice make FFLAGS="-O2 $fortran" e_c3d.o anisonl.o orthonl.o resultsmech.o shape8h.o \
            umat_abaqusnl.o &&
        nice make CFLAGS="-O0 -w -I/usr/include/spooles -DARCH=Linux -DSPOOLES -DARPACK \
            -DMATRIXSTORAGE -DUSE_MT=1 -DCALCULIX_EXTERNAL_BEHAVIOURS_SUPPORT" \
            FFLAGS="-O0 $fortran" LDFLAGS=-Wl,--export-dynamic-symbol=stop_ &&
        find . -maxdepth 1 -name 'ccx_*' -type f -executable -exec cp {} "$folder/ccx" \;
)

echo "Building CalculiX in $folder (once; about two minutes)"
rm -rf "$work"
if ! { fetch_source calculix-ccx "$work" && compile && [[ -x $folder/ccx ]]; } >"$log" 2>&1; then
    tail -n 5 "$log" >&2
    echo "CalculiX could not be built; the whole log is $log" >&2
    exit 1
fi
rm -rf "$work"
