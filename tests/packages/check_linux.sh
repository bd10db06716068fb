#!/usr/bin/env bash
# check_linux.sh PACKAGE: the unpacked libraries load on glibc 2.28, in a host without LAPACK.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tests/script.sh
source "$here/../script.sh"
lib=$1/lib
enter_scratch

for library in "$lib"/*.so; do
    newest=$({ objdump -T "$library" | grep -oE 'GLIBC_[0-9A-Z_.]+' && echo GLIBC_2.28; } | sort -V | tail -n 1)
    same "the newest glibc of $library" "$newest" GLIBC_2.28
    same "what $library needs" "$(objdump -p "$library" | awk '$1 == "NEEDED" { print $2 }' | sorted)" \
        "libc.so.6 libm.so.6"
done

# All that an object leaves open must be in libc or libm, and have been there by 2.28.
for system in libc.so.6 libm.so.6; do
    objdump -T "$(cc -print-file-name=$system)"
done | awk '!/\*UND\*/ && match($0, /GLIBC_2\.[0-9]+/) && substr($0, RSTART + 8, RLENGTH - 8) + 0 <= 28 { print $NF }' >old_glibc
echo _GLOBAL_OFFSET_TABLE_ >>old_glibc
for file in "$lib"/*.{o,a,so}; do
    table=--extern-only
    [[ $file == *.so ]] && table=--dynamic
    nm "$table" "$file" | awk '$1 == "U" { sub(/@.*/, "", $2); print $2 }' >open
    grep -qx exp open || fail "the symbols of $file were not read"
    same "what $file leaves open" "$(grep -vxFf old_glibc open | sorted)" ""
done

echo "== Linked as Abaqus links an object: no library named, and no check for missing symbols"
cc -shared -fPIC "$lib/grainshock_umat.o" -o libstandardU.so
cc -std=c11 "$here/bare_host.c" -o bare_host -rdynamic -ldl -Wl,--no-as-needed -lm
same "the host's LAPACK" "$(ldd bare_host | grep -E 'lapack|blas|gfortran|mvec' || true)" ""
./bare_host ./libstandardU.so umat_
./bare_host "$lib/libgrainshock_umat.so" umat_
