#!/usr/bin/env bash
# check_blas_threads.sh PROGRAM COMMAND...: a program that has loaded its libraries has one thread, whatever
# the environment asks of OpenBLAS. Each is held at the opening of its input, which is a pipe.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkfifo "$scratch/input.yaml"

while [[ $# -ge 2 ]]; do
    OPENBLAS_NUM_THREADS=2 "$1" "$2" "$scratch/input.yaml" >/dev/null 2>&1 &
    program=$!
    exec 3>"$scratch/input.yaml"
    threads=$(awk '$1 == "Threads:" { print $2 }' "/proc/$program/status")
    blas=$(grep -o '/.*blas.*' "/proc/$program/maps" | sort -u | xargs)
    exec 3>&-
    wait "$program" || true
    echo "$1: $threads thread(s), with $blas"
    [[ $threads == 1 && $blas == *openblas-serial* && $blas != *pthread* ]]
    shift 2
done
