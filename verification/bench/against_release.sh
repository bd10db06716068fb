#!/usr/bin/env bash
# against_release.sh [ROUNDS [RELEASE]]: time this build's shipped shot and the first release's in
# turn, and print the ratios. RELEASE is a built copy of that release; without it, one is made from
# git under build/. Run it on an idle machine with two cores or more.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
rounds=${1:-1}
release=${2:-build/first-release}
deck=host_mpm/examples/ottawa_saturated.yaml
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset OMP_WAIT_POLICY GOMP_SPINCOUNT

if [[ ! -x $release/build/bin/grainshock-mpm ]]; then
    mkdir -p "$release"
    git archive e754274 | tar -x -C "$release"
    cmake -S "$release" -B "$release/build" -DBUILD_TESTING=OFF >/dev/null
    cmake --build "$release/build" --parallel 2 --target grainshock-mpm >/dev/null
fi

# shot NAME TREE OPTION...
shot() {
    "$2/build/bin/grainshock-mpm" run "$2/$deck" --out "$scratch/$1" --overwrite "${@:3}" >/dev/null 2>&1
}

two_at_once() {
    shot other . --threads 2 &
    shot both . --threads 2
    wait $!
}

# timed NAME COMMAND...: adds a line "name start end point_steps".
timed() {
    local start=$EPOCHREALTIME
    "${@:2}"
    echo "$1 $start $EPOCHREALTIME $(sed -n 's/.*"point_steps": *\([0-9.e+]*\).*/\1/p' "$scratch/$1/summary.json")" |
        tr , . >>"$scratch/times"
}

for ((round = 0; round < rounds; round++)); do
    timed release shot release "$release" --threads 2
    timed two shot two . --threads 2
    timed one shot one . --threads 1
    timed rigid shot rigid . --threads 2 --set bodies.projectile.material.model=rigid
    timed both two_at_once
done
cmp "$scratch/one/history.csv" "$scratch/two/history.csv"

awk -v rounds="$rounds" '
    { seconds[$1] += ($3 - $2) / rounds; work[$1] = $4 }
    function show(what, value) { printf "%-52s %7.2f\n", what, value }
    END {
        show("the release on two threads, s", seconds["release"])
        show("this build on two threads, s", seconds["two"])
        show("sooner than the release, times", seconds["release"] / seconds["two"])
        show("cost of a point and step, against the release", seconds["two"] / work["two"] * work["release"] / seconds["release"])
        show("two threads against one, times as fast", seconds["one"] / seconds["two"])
        show("elastic sphere against rigid, times as long", seconds["two"] / seconds["rigid"])
        show("two runs at once against the two in turn", seconds["both"] / (2 * seconds["two"]))
    }' "$scratch/times"
