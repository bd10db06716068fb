#!/usr/bin/env bash
# pack_plugin.sh linux|windows BUILD: the plugin's drop-in package, unpacked and as an archive, in
# BUILD/dist. BUILD is a finished build, with the programs.
set -euo pipefail

if [[ $# -ne 2 || ! $1 =~ ^(linux|windows)$ ]]; then
    echo "usage: $0 linux|windows BUILD" >&2
    exit 2
fi
system=$1
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$(cd "$2" && pwd)
lab=$build/bin/grainshock-lab

setting() {
    sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"
}

refuse() {
    echo "No $system package was made: $1" >&2
    exit 1
}

version=$(setting CMAKE_PROJECT_VERSION)
name=grainshock-plugin-$version-$system-x64
mkdir -p "$build/dist"
stage=$(mktemp -d "$build/dist/.stage.XXXXXX")
trap 'rm -rf "$stage"' EXIT
package=$stage/$name

notice() {
    printf '==== %s\n\n' "$1"
    cat "$2"
    echo
} >>"$package/NOTICE.txt"

add_linux_libraries() {
    local needs
    [[ -n $(setting GS_LAPACK_ARCHIVES) ]] ||
        refuse "this build's plugin has no LAPACK inside; install liblapack-dev and build again"
    needs=$(objdump -p "$build"/lib/libgrainshock_umat{,_single}.so | awk '
        $1 == "NEEDED" && $2 !~ /^lib[cm]\.so\.6$/ { print $2 }
        $NF ~ /^GLIBC_/ && !($NF ~ /^GLIBC_2\./ && int(substr($NF, 9)) <= 28) { print $NF }' |
        sort -u | xargs)
    [[ -z $needs ]] || refuse "the libraries need more than glibc 2.28: $needs"
    cp "$build"/lib/{libgrainshock_umat{,_single}.{so,a},grainshock_umat{,_single}.o} "$package/lib"
    cp "$package/lib/libgrainshock_umat.so" "$package/lib/libGRAINSHOCK.so"
    notice "LAPACK and BLAS, parts of which are inside the libraries" \
        /usr/share/doc/liblapack-dev/copyright
}

add_windows_libraries() {
    local cross=$build/windows
    bash "$root/cmake/windows_lapack.sh" "$cross/lapack"
    cmake -S "$root" -B "$cross/plugin" -G "$(setting CMAKE_GENERATOR)" --log-level=WARNING \
        -DCMAKE_TOOLCHAIN_FILE="$root/cmake/Mingw.cmake" -DGS_PROGRAMS=OFF \
        -DGS_WERROR="$(setting GS_WERROR)" \
        -DCMAKE_C_COMPILER_LAUNCHER="$(setting CMAKE_C_COMPILER_LAUNCHER)" \
        -DGS_{SYSTEM_LAPACK,STATIC_LAPACK,STATIC_BLAS}="$cross/lapack/liblapack.a"
    cmake --build "$cross/plugin" --target grainshock_umat grainshock_umat_single \
        --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
    cp "$cross"/plugin/lib/grainshock_umat{,_single}.{dll,lib} "$package/lib"
    notice "LAPACK and BLAS, parts of which are inside the libraries" "$cross/lapack/LICENSE"
    notice "The MinGW-w64 run-time library, parts of which are inside the libraries" \
        /usr/share/doc/mingw-w64-common/copyright
}

# cards/HOST/UNITS/PRESET_dry.EXTENSION, and PRESET_saturated
add_cards() {
    local presets host units preset folder
    presets=$("$lab" card --help | tr '\n,' '  ' | sed 's/.*MATERIAL is \(.*\) or *a material file.*/\1/')
    for host in abaqus:inp abaqus-explicit:inp ansys:inp calculix:inp ls-dyna:k ls-dyna-implicit:k \
        radioss:inc; do
        for units in si mm-t-s mm-kg-ms cm-g-us; do
            folder=$package/cards/${host%:*}/$units
            mkdir -p "$folder"
            for preset in $presets; do
                set -- "$lab" card "$preset" --host "${host%:*}" --units "$units"
                "$@" >"$folder/${preset}_dry.${host#*:}"
                "$@" --saturated >"$folder/${preset}_saturated.${host#*:}"
            done
        done
    done
}

mkdir -p "$package/lib" "$package/hosts"
"add_${system}_libraries"
add_cards
cp -r "$root/umat/shims" "$root/docs" "$package"
cp -r "$root"/umat/examples/*/ "$package/hosts"
sed "s/@VERSION@/$version/" "$root/cmake/plugin_readme.md" >"$package/README.md"

chmod -R u=rwX,go=rX "$package"
if [[ $system == linux ]]; then
    archive=$name.tar.gz
    tar -C "$stage" --owner=0 --group=0 -czf "$stage/$archive" "$name"
else
    archive=$name.zip
    (cd "$stage" && zip -qr "$archive" "$name")
fi
rm -rf "${build:?}/dist/$name"
mv "$package" "$stage/$archive" "$build/dist"
echo "Packed $build/dist/$archive"
