#!/usr/bin/env bash
# planted_faults.sh SOURCE: .ci/layout passes a small sound tree, and names each fault planted in it.
set -euo pipefail
root=$1
# shellcheck source=tests/script.sh
source "$root/tests/script.sh"
enter_scratch

# put FILE LINE: add that line to the file
put() {
    mkdir -p "tree/${1%/*}"
    echo "$2" >>"tree/$1"
}

put common/material/maths/tensor.h '#include <math.h>'
put common/material/mixture/block.h '#include "../maths/tensor.h"'
put common/material/blocks.h '#include "mixture/block.h"'
put common/material/sand/sand.c 'void sand(void) {}'
put common/toolkit/base/text.h ''
put common/toolkit/table/a.c 'void b(void); void a(void) { b(); }'
put common/toolkit/table/b.c 'void c(void); void b(void) { c(); }'
put common/toolkit/table/c.c 'void c(void) {}'
put umat/core/call.c '#include "material/blocks.h"'
put host_mpm/app/run.h '#include "toolkit/base/text.h"'
put host_mpm/app/run.c 'void a(void); void run(void) { a(); }'
put host_mpm/solver/step.h ''
put verification/lab/main.c '#include "app/run.h"'
put tests/common/material/test.c '#include "material/maths/tensor.h"'
cat >tree/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.20)
project(tree C)
file(GLOB_RECURSE sources common/*.c host_mpm/*.c umat/*.c verification/*.c)
add_library(everything OBJECT ${sources})
target_include_directories(everything PRIVATE common host_mpm)
END
cmake -S tree -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >cmake.log

check() {
    cmake --build build >>cmake.log
    bash "$root/.ci/layout" "$scratch/tree" "$scratch/build"
}

# plant FILE LINE WORDS: with that line, the check must fail and say those words
plant() {
    local said status=0
    cp -r tree sound
    put "$1" "$2"
    said=$(check) || status=$?
    echo "$said"
    [[ $status == 1 && $said == *"$3"* ]] || fail "not seen: $2 in $1"
    if [[ -f sound/$1 ]]; then
        cp "sound/$1" "tree/$1"
    else
        rm "tree/$1"
    fi
    rm -r sound
}

status=0
bash "$root/.ci/layout" "$scratch/tree" "$scratch/build" 2>/dev/null || status=$?
same "the status without objects" "$status" 2
check
plant umat/core/call.c '#include "toolkit/base/text.h"' 'call.c includes common/toolkit/base/text.h, against'
plant host_mpm/solver/step.h '#include "../app/run.h"' 'step.h includes host_mpm/app/run.h, against'
plant host_mpm/solver/step.h ' #  include <app/run.h>' 'step.h includes host_mpm/app/run.h, against'
plant common/material/maths/new.h '#include "material/blocks.h"' 'new.h includes common/material/blocks.h, against'
plant umat/core/call.c '#include "material/maths/tensor.h"' 'private to the material'
plant tests/umat/test.c '#include "../../common/material/mixture/block.h"' 'private to the material'
plant host_mpm/app/run.c 'void c(void) {}' 'c is defined by'
plant common/other/new.h '' 'in no folder'
plant common/material/sand/sand.c 'void run(void); void up(void) { run(); }' 'uses run of host_mpm/app/run.c, against'
plant common/toolkit/table/c.c 'void a(void); void back(void) { a(); }' 'c.c uses a of common/toolkit/table/a.c'
check
