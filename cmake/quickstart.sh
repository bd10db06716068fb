#!/usr/bin/env bash
# From a fresh Debian 12 to a result in one command.
set -euo pipefail

usage() {
    cat <<END
Usage: cmake/quickstart.sh run|test|build|plugin [CMAKE OPTION]...

  run     install what is missing, build, and simulate the shot into saturated sand
  test    the same set-up, then run every test
  build   only install and build
  plugin  the same, then pack the plugin for Linux and for Windows into build/dist

The programs go to build/bin and the libraries to build/lib.
END
}

build_packages=(
    gcc g++ gfortran libc6-dev binutils make cmake ninja-build pkg-config
    libopenblas-serial-dev liblapack-dev libyaml-dev libhdf5-dev libcminpack-dev
    libzip-dev libexpat1-dev
    libcairo2-dev libpng-dev fonts-dejavu-core libopenmpi-dev openmpi-bin
)
plugin_packages=(
    gcc-mingw-w64-x86-64-win32 gfortran-mingw-w64-x86-64-win32
    llvm         # import libraries
    dpkg-dev zip # LAPACK's source; the archive
)
test_packages=(
    clang wine wine64 unzip                     # the plugin built alone, and its packages
    check git                                   # the suites; installing from a clone
    dpkg-dev file libspooles-dev libarpack2-dev # CalculiX, and the Debian package
    chromium strace                             # the report's slider; that a run opens no socket
)
# Frames are read back by VTK. ParaView has its own, and Debian cannot install both.
if [[ ! -d /usr/lib/python3/dist-packages/paraview ]]; then
    test_packages+=(python3-vtk9)
fi

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"
cd "$root"
jobs=$(getconf _NPROCESSORS_ONLN)
if command -v nproc >/dev/null; then
    jobs=$(env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc)
fi

build() {
    local generator=()
    if [[ ! -f build/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S . -B build "${generator[@]}" "$@"
    cmake --build build --parallel "$jobs"
}

# Earlier results are kept: each run gets a folder of its own.
run_shot() {
    local out=results/ottawa_saturated count=1
    while [[ -e $out ]]; do
        out=results/ottawa_saturated_$((++count))
    done
    build/bin/grainshock-mpm run host_mpm/examples/ottawa_saturated.yaml --out "$out"
    printf '\nOpen the report in a browser: %s\n' "$root/$out/report.html"
}

action=${1:-}
case $action in
run | build)
    install_missing "${build_packages[@]}"
    build -DBUILD_TESTING=OFF "${@:2}"
    if [[ $action == run ]]; then
        run_shot
    fi
    ;;
plugin)
    install_missing "${build_packages[@]}" "${plugin_packages[@]}"
    build -DBUILD_TESTING=OFF -DGS_PROGRAMS=ON "${@:2}" # grainshock-lab writes the cards
    for system in linux windows; do
        bash cmake/pack_plugin.sh "$system" build
    done
    ;;
test)
    install_missing "${build_packages[@]}" "${plugin_packages[@]}" "${test_packages[@]}"
    build -DBUILD_TESTING=ON "${@:2}"
    # Tests run side by side, so idle threads must sleep rather than spin. One more than the cores
    # fills the time that some spend waiting.
    OMP_WAIT_POLICY=passive ctest --test-dir build --parallel $((jobs + 1)) --output-on-failure \
        --no-tests=error
    ;;
-h | --help | help)
    usage
    ;;
*)
    usage >&2
    exit 2
    ;;
esac
