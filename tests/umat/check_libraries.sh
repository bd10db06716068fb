#!/usr/bin/env bash
# check_libraries.sh LIB MANUAL: the plugins show a host only their entry points, need only system
# libraries, and choose no LAPACK for the process that loads them.
set -euo pipefail
manual=$2
# shellcheck source=tests/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/../script.sh"
cd "$1"

defined() {
    nm --defined-only --extern-only --format=just-symbols "$@" | grep -v '^$\|:$' | LC_ALL=C sort | xargs
}

shims="gs_abaqus_vumat_P_ gs_lsdyna_tangent_P gs_lsdyna_tangent_lmca_P gs_lsdyna_update_P
    gs_lsdyna_update_lmca_P gs_radioss_start_P gs_radioss_update_P"
for plugin in "grainshock_umat:$(sorted <<<"${shims//P/double} gs_abaqus_umat_ umat_ usermat_ vumat_")" \
    "grainshock_umat_single:$(sorted <<<"${shims//P/single} vumat_")"; do
    name=${plugin%%:*}
    same "lib$name.so" "$(defined --dynamic "lib$name.so")" "${plugin#*:}"
    same "lib$name.a" "$(defined "lib$name.a")" "${plugin#*:}"
done
for library in libgrainshock.so libgrainshock_umat.so libgrainshock_umat_single.so; do
    same "what $library needs besides" "$(readelf --dynamic "$library" | grep NEEDED |
        grep -Ev '\[lib(c|m|lapack|blas|openblas|mkl[a-z0-9_]*)\.so' || true)" ""
    same "$library's choice of OpenBLAS" "$(readelf --dynamic --dyn-syms --wide "$library" |
        grep -E 'openblas-serial|num_threads|setenv' || true)" ""
done

# The manual names every function of the C API.
for function in $(defined --dynamic libgrainshock.so); do
    same "$function in the manual" "$(grep -o -m 1 "\`$function\`" "$manual" | head -n 1)" "\`$function\`"
done
