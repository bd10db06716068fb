#!/usr/bin/env bash
# check.sh tarball|deb|clone SOURCE BUILD: install that way outside the checkout, then use the copy.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source_dir=$2
build=$3
# shellcheck source=tests/script.sh
source "$here/../../script.sh"
enter_scratch
prefix=$scratch/root/usr
mkdir -p "$prefix"

case $1 in
tarball)
    cpack --config "$build/CPackConfig.cmake" -G TGZ -B package
    tar -xf package/grainshock-*.tar.gz -C "$prefix" --strip-components=1
    ;;
deb)
    need dpkg-shlibdeps file
    cpack --config "$build/CPackConfig.cmake" -G DEB -B package
    dpkg-deb --field package/grainshock_*.deb Depends | grep 'liblapack'
    dpkg-deb --extract package/grainshock_*.deb root
    ;;
clone)
    [[ -e $source_dir/.git ]] || exit 77
    git clone --quiet "file://$source_dir" clone
    # This asks whether the clone is whole, so the quickest build will do.
    cmake -S clone -B clone/build -DBUILD_TESTING=OFF -DCMAKE_BUILD_TYPE=None \
        -DGS_WIDEST_PATH=baseline --log-level=WARNING
    cmake --build clone/build >build.log
    cmake --install clone/build --prefix "$prefix" >install.log
    rm -rf clone
    ;;
*) exit 2 ;;
esac
library=$(dirname "$(find "$prefix" -name libgrainshock_umat.so)")
share=$prefix/share/grainshock

echo "== The programs"
"$prefix/bin/grainshock-mpm" run "$share/examples/ottawa_saturated.yaml" --out shot --threads 1 \
    --set grid.cell_size=1mm --set time.end=3us
awk -F, 'NR == 1 { for (k = 1; k <= NF; k++) if ($k == "depth") at = k }
         NR == 2 { start = $at } END { exit !($at - start > 0.002 && $at - start < 0.004) }' shot/history.csv
[[ -s shot/report.html && -d $share/cases/path_oedometer ]]

echo "== The manual's programs, through find_package and through pkg-config"
manual=$prefix/share/doc/grainshock/docs
mkdir user
cp "$here/user.cmake" user/CMakeLists.txt
for page in c:c-api.md:oedometer.c fortran:install.md:oedometer.f90; do
    IFS=: read -r language file program <<<"$page"
    awk -v fence="\`\`\`$language" '$0 == fence { on = 1; next } on && /^```/ { exit } on' \
        "$manual/$file" >"user/$program"
done
cmake -S user -B user/build -DCMAKE_PREFIX_PATH="$prefix" --log-level=WARNING >user.log
cmake --build user/build >>user.log
export PKG_CONFIG_PATH=$library/pkgconfig
read -ra flags <<<"$(pkg-config --cflags --libs grainshock)"
cc user/oedometer.c "${flags[@]}" -o user/build/c_by_pkg_config
read -ra flags <<<"$(pkg-config --libs grainshock_umat)"
gfortran user/oedometer.f90 "${flags[@]}" -o user/build/fortran_by_pkg_config
gfortran user/oedometer.f90 "$library/grainshock/grainshock_umat.o" -o user/build/fortran_by_object
gfortran -c "$share/shims/grainshock_lsdyna.f90"
for program in user/build/{c,fortran}_by_*; do
    # Each prints the stress and breakage of the reference oedometer at 10%.
    LD_LIBRARY_PATH=$library "$program" | tee /dev/stderr |
        awk '{ good = ($2 / -8.9415e7 - 1) ^ 2 < 1e-4 && ($4 - 0.622) ^ 2 < 2.5e-5 } END { exit !good }'
done
