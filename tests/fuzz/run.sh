#!/usr/bin/env bash
# tests/fuzz/run.sh units|document|table|ags|workbook|deck [SECONDS]: fuzz one reader. Needs clang
# and libclang-rt-dev. A finding lands in build-fuzz/; mend it, and add it to corpus/.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
reader=${1:?name a reader: units, document, table, ags, workbook or deck}

cmake -S . -B build-fuzz -G Ninja -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_C_FLAGS="-O1 -fsanitize=fuzzer-no-link" -DGS_SANITIZE=address,undefined -DGS_FUZZ=ON \
    --log-level=WARNING
cmake --build build-fuzz --target "fuzz_$reader"
mkdir -p "build-fuzz/corpus/$reader"
seeds=("tests/fuzz/corpus/$reader")
if [[ $reader == deck ]]; then
    seeds+=(host_mpm/examples)
fi
"build-fuzz/bin/fuzz_$reader" -max_total_time="${2:-60}" -max_len=4096 -timeout=10 \
    -artifact_prefix=build-fuzz/ "build-fuzz/corpus/$reader" "${seeds[@]}"
