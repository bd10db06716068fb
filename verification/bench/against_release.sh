#!/usr/bin/env bash
# against_release.sh [ROUNDS [PART...]]: time this build and the first release in turn, and print
# the ratios of their best times. The parts are shot, size, 3d, material and ranks; all by default.
# RELEASE may name a built copy of that release; else one is made from git under build/. Run it on
# an idle machine with two cores or more.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
export LC_ALL=C
rounds=${1:-1}
parts=("${@:2}")
((${#parts[@]} > 0)) || parts=(shot size 3d material ranks)
release=${RELEASE:-build/first-release}
deck=host_mpm/examples/ottawa_saturated.yaml
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset OMP_WAIT_POLICY GOMP_SPINCOUNT

if [[ ! -x $release/build/bin/grainshock-bench ]]; then
    mkdir -p "$release"
    git archive e754274 | tar -x -C "$release"
    cmake -S "$release" -B "$release/build" -DBUILD_TESTING=OFF >/dev/null
    cmake --build "$release/build" --parallel 2 --target grainshock-bench >/dev/null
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

# Every figure becomes a line "name value" of $scratch/figures.
timed() {
    local start=$EPOCHREALTIME
    "${@:2}"
    awk -v name="$1" -v start="$start" -v end="$EPOCHREALTIME" '
        /"point_steps"/ { print name, end - start; print name ".work", $2 + 0 }' \
        "$scratch/$1/summary.json" >>"$scratch/figures"
}

# bench WHOSE TREE PART: its lines that matter here, by their labels.
bench() {
    "$2/build/bin/grainshock-bench" "$3" | awk -v name="$1.$3" '
        function note(what) { print name "." what, substr($0, 55) + 0 }
        /^    per point and step/ { note(beds++ ? "large" : "small") }
        /memory per point/ { note("bytes") }
        /through vumat_/ { note("vumat") }
        /with the rate terms/ { note("rates") }
        /from zero stress/ { note("umat") }
        /^  one rank/ { note("one") }
        /^  two ranks  / { note("two") }' >>"$scratch/figures"
}

for ((round = 0; round < rounds; round++)); do
    for part in "${parts[@]}"; do
        if [[ $part == shot ]]; then
            timed release shot release "$release" --threads 2
            timed two shot two . --threads 2
            timed rigid shot rigid . --threads 2 --set bodies.projectile.material.model=rigid
            timed both two_at_once
            timed one shot one . --threads 1
            cmp "$scratch/one/history.csv" "$scratch/two/history.csv"
        else
            bench new . "$part"
            [[ $part == ranks ]] || bench old "$release" "$part"
        fi
    done
done

awk '
    !($1 in best) || $2 < best[$1] { best[$1] = $2 }
    function show(what, a, b, scale) {
        if ((a in best) && (b == "" || b in best))
            printf "%-60s %7.2f\n", what, best[a] / (b == "" ? 1 : best[b]) * (scale ? scale : 1)
    }
    function bed(part, name) {
        show(name " bed: cost of a point and step, ns", "new." part ".small")
        show("  against the release", "new." part ".small", "old." part ".small")
        show("  the same with ten times the points", "new." part ".large", "old." part ".large")
        show("  ten times the points against the small bed", "new." part ".large", "new." part ".small")
        show("  bytes a point", "new." part ".bytes")
    }
    END {
        show("the shot, by the release on two threads, s", "release")
        show("  by this build, s", "two")
        show("  sooner than the release, times", "release", "two")
        if ("two" in best)
            show("  cost of a point and step, against the release", "two", "release", best["release.work"] / best["two.work"])
        show("  two threads against one, times as fast", "one", "two")
        show("  elastic sphere against rigid, times as long", "two", "rigid")
        show("  two runs at once against the two in turn", "both", "two", 0.5)
        bed("size", "2D")
        bed("3d", "3D")
        show("umat_ from zero stress, times as fast as the release", "old.material.umat", "new.material.umat")
        show("vumat_ with the rate terms, against the release without", "new.material.rates", "old.material.vumat")
        show("two ranks against one, times as fast", "new.ranks.one", "new.ranks.two")
    }' "$scratch/figures"
