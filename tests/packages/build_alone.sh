#!/usr/bin/env bash
# build_alone.sh COMPILER SOURCE [CMAKE OPTION]: -DGS_PROGRAMS=OFF builds, installs and works with
# that C compiler, CMake and LAPACK, and with no other part of the source.
set -euo pipefail
compiler=$1
root=$2
# shellcheck source=tests/script.sh
source "$root/tests/script.sh"
need "$compiler" make
enter_scratch

mkdir source tools
cp -r "$root"/{CMakeLists.txt,README.md,cmake,common,umat,docs} source
rm -r source/common/toolkit
# No Fortran, C++, Python or pkg-config is on the path, and CMake looks for programs nowhere else.
for tool in "$compiler" cmake make sh uname as ld ar ranlib objcopy; do
    ln -s "$(command -v "$tool")" tools
done
(
    export PATH=$scratch/tools
    cmake -S source -B build -DGS_PROGRAMS=OFF -DCMAKE_C_COMPILER="$compiler" -DGS_WERROR=ON \
        -DCMAKE_IGNORE_PATH='/usr/bin;/bin;/usr/local/bin' -DCMAKE_INSTALL_LIBDIR=lib \
        -DCMAKE_INSTALL_PREFIX="$scratch/prefix" --log-level=WARNING "${@:3}"
    cmake --build build --target install >build.log
)
rm -r source build

lib=$scratch/prefix/lib
awk '$0 == "```c" { on = 1; next } on && /^```/ { exit } on' "$root/docs/c-api.md" >oedometer.c
"$compiler" oedometer.c -Iprefix/include -L"$lib" -Wl,-rpath,"$lib" -lgrainshock -o oedometer
./oedometer | tee /dev/stderr | awk '{ good = ($2 / -8.9415e7 - 1) ^ 2 < 1e-4 } END { exit !good }'
if [[ $(uname -m) == x86_64 ]]; then
    "$compiler" -shared "$lib/grainshock/grainshock_umat.o" -o libstandardU.so
    "$compiler" "$root/tests/packages/bare_host.c" -o bare_host -rdynamic -ldl -lm
    ./bare_host ./libstandardU.so umat_
    ./bare_host "$lib/libgrainshock_umat.so" umat_
fi
