#!/usr/bin/env bash
# Cross-compile the LAPACK routines that the plugin calls, and all that those call, from Debian's
# source package. Leaves FOLDER/liblapack.a and its LICENSE, and does nothing if they are there.
set -euo pipefail

if [[ $# -ne 1 ]]; then
    echo "usage: $0 FOLDER" >&2
    exit 2
fi
mkdir -p "$1"
folder=$(cd "$1" && pwd)
[[ -f $folder/liblapack.a ]] && exit 0
work=$folder/work
log=$folder/build.log
# shellcheck source=cmake/packages.sh
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

# A routine's file bears its name. -frecursive keeps local arrays apart between threads.
compile() {
    local file
    for file in "$work"/lapack-*/{SRC,BLAS/SRC,INSTALL}/"$1".{f,F,f90,F90}; do
        if [[ -f $file ]]; then
            x86_64-w64-mingw32-gfortran-win32 -O2 -frecursive -c "$file" -o "$1.o"
            return
        fi
    done
    echo "LAPACK has no file for $1"
    return 1
}

# The plugin has its own xerbla.
missing_routines() {
    x86_64-w64-mingw32-nm ./*.o | awk '
        $1 == "U" && $2 ~ /^[a-z][a-z0-9_]*_$/ { wanted[$2] }
        $2 == "T" { defined[$3] }
        END { for (name in wanted) if (!(name in defined) && name != "xerbla_") print name }'
}

build() (
    cd "$work" || exit
    routines="la_constants la_xisnan dsyev dgesv" # the two modules come first
    while [[ -n $routines ]]; do
        for routine in $routines; do
            compile "${routine%_}" || exit
        done
        routines=$(missing_routines)
    done
    cp lapack-*/LICENSE "$folder" && x86_64-w64-mingw32-ar rcs "$folder/liblapack.a" ./*.o
)

echo "Building LAPACK for Windows in $folder (once)"
rm -rf "$work"
if ! { fetch_source lapack "$work" && build; } >"$log" 2>&1; then
    tail -n 5 "$log" >&2
    echo "LAPACK could not be built; the whole log is $log" >&2
    exit 1
fi
rm -rf "$work"
