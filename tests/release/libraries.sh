#!/usr/bin/env bash
# libraries.sh BUILD: an installation has the release's paths and symbols, and serves its programs.
set -euo pipefail
frozen=$(cd "$(dirname "${BASH_SOURCE[0]}")/frozen" && pwd)
# shellcheck source=tests/script.sh
source "$frozen/../../script.sh"
need gfortran
enter_scratch
cmake --install "$1" --prefix "$scratch/prefix" >install.log
lib=$(dirname "$(find "$scratch/prefix" -name libgrainshock_umat.so)")

# The C API's file bears its soname, which has changed so that the old one can stay beside it.
lost=$(grep -vE 'libgrainshock\.so\.|config-release' "$frozen/installed.txt" | while read -r path; do
    [[ -e prefix/$path || -e $lib/${path#lib/} ]] || echo "$path"
done)
same "paths lost" "$lost" ""
lost=$(while read -r library symbol; do
    grep -qw "$symbol" <(nm --dynamic --defined-only "$lib/$library") || echo "$symbol"
done <"$frozen/symbols.txt")
same "symbols lost" "$lost" ""

echo "== A C program, on the system's LAPACK and on the reference one, where Debian keeps that"
cc -std=c11 -Wall -Werror "$frozen/user.c" -Iprefix/include -L"$lib" -Wl,-rpath,"$lib" -lgrainshock -lm -o user
./user
system=/usr/lib/$(cc -print-multiarch)
LD_LIBRARY_PATH=$system/lapack:$system/blas ./user

echo "== The release's shim, and its state variables"
gfortran -fdefault-real-8 -fdefault-integer-8 "$frozen"/{shims/grainshock_lsdyna.f90,restart.f90} \
    -L"$lib" -Wl,-rpath,"$lib" -lgrainshock_umat -o restart
./restart continue "$frozen/states.txt"
