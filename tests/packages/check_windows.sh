#!/usr/bin/env bash
# check_windows.sh PACKAGE BUILD: the unpacked DLLs as files, then under Wine against the stresses
# that the same imitated hosts have left in the Linux build.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
# shellcheck source=tests/script.sh
source "$root/tests/script.sh"
mingw=x86_64-w64-mingw32
need $mingw-{gcc,gfortran}-win32 llvm-dlltool dpkg-source zip unzip wine wineserver
lib=$1/lib
build=$2
enter_scratch

for name in grainshock_umat grainshock_umat_single; do
    $mingw-objdump -p "$lib/$name.dll" >headers
    same "what $name.dll needs" "$(sed -n 's/.*DLL Name: //p' headers | sorted)" "KERNEL32.dll msvcrt.dll"

    # Linux's entry points, and each Fortran one also without its underscore and in capitals.
    expected=$(nm --dynamic --defined-only "$build/lib/lib$name.so" |
        awk '{ print $3 } sub(/_$/, "", $3) { print $3, toupper($3) }' | sorted)
    same "what $name.dll exports" \
        "$(sed -n '/Name Pointer\] Table/,/^$/s/^\s*\[ *[0-9]*\] //p' headers | sorted)" "$expected"
    same "what $name.lib imports" \
        "$(llvm-nm "$lib/$name.lib" | sed -n 's/.* __imp_//p' | sorted)" "$expected"

    # The stack is aligned to 16 bytes only, so no wider move may insist on alignment.
    $mingw-objdump -d --no-show-raw-insn "$lib/$name.dll" >code
    for register in ymm zmm; do
        grep -q "vfmadd.*%$register" code || fail "$name.dll has no vector path on $register"
    done
    same "aligned moves in $name.dll" \
        "$(grep -E 'vmov(ap[sd]|dqa|nt)' code | grep -E '%[yz]mm' | grep -cF '(' || true)" 0
done

# A Windows of our own, without the parts that Wine would offer to download. Its server is started
# apart, since it would otherwise hold on to the output of the first test.
export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
export WINEPATH=Z:$lib DISPLAY=
mkdir "$WINEPREFIX"
trap 'wineserver -k || true; wineserver -w; rm -rf "$scratch"' EXIT
{ wineserver -p && wine wineboot --init; } >wine.log 2>&1 </dev/null || fail "Wine: $(cat wine.log)"

echo "== Loaded by name, as Abaqus and Ansys do"
$mingw-gcc-win32 -std=c11 "$here/bare_host.c" -o bare_host.exe
cp "$lib/grainshock_umat.dll" standardU.dll
for spelling in umat_ umat UMAT; do
    wine bare_host.exe standardU.dll $spelling
done

echo "== The imitated hosts, linked with the import libraries"
cmake -S "$here/windows_drivers" -B drivers -DCMAKE_TOOLCHAIN_FILE="$root/cmake/Mingw.cmake" \
    -DCMAKE_CROSSCOMPILING_EMULATOR=wine -Dlib="$lib" --log-level=WARNING
cmake --build drivers >drivers.log 2>&1 || fail "$(tail -n 30 drivers.log)"
ctest --test-dir drivers --output-on-failure --no-tests=error

echo "== The greatest difference from Linux, against each stress or 1 kPa"
for on_windows in drivers/fortran/stresses_*_double.txt; do
    host=${on_windows##*/stresses_}
    host=${host%_double.txt}
    on_linux=$build/tests/umat/fortran/${on_windows##*/}
    tr -d '\r' <"$on_windows" | paste - "$on_linux" | awk -v host="$host" '
        NF != 18 || /NaN|Inf/ { broken = 1 }
        { gap = size = 0
          for (k = 1; k <= 9; k++) { gap += ($k - $(k + 9)) ^ 2; size += $(k + 9) ^ 2 }
          gap = sqrt(gap / (size > 1e6 ? size : 1e6))
          if (gap > worst) worst = gap }
        END { printf "%-16s %5d stresses  %.1e\n", host, NR, worst
              exit broken || NR == 0 || worst > 1e-6 }'
done
