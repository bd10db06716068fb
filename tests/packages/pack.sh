#!/usr/bin/env bash
# pack.sh linux|windows BUILD FOLDER: make that package, unpack its archive as FOLDER, and check
# what it holds beside the libraries.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=tests/script.sh
source "$root/tests/script.sh"
package=$3
rm -rf "$package"
if [[ $1 == windows ]]; then
    need x86_64-w64-mingw32-{gcc,gfortran}-win32 llvm-dlltool dpkg-source zip unzip
fi
archive=$(bash "$root/cmake/pack_plugin.sh" "$1" "$2" | tee /dev/stderr | sed -n 's/^Packed //p')

enter_scratch
if [[ $1 == windows ]]; then
    unzip -q "$archive"
else
    tar -xf "$archive"
fi
diff -r grainshock-plugin-* "$2/dist/$(echo grainshock-plugin-*)"
mv grainshock-plugin-* "$package"
cd "$package"

grep -q 'University of Tennessee' NOTICE.txt || fail "LAPACK's notice is missing"

echo "== Each host has a page, and a check deck that states its stress"
for host in abaqus ansys calculix ls-dyna radioss; do
    compgen -G "docs/hosts/$host*.md" >/dev/null || fail "no page for $host"
    grep -qE -- '-[0-9.]+ MPa' "hosts/$host"/oedometer* || fail "no expected stress for $host"
done

echo "== The cards are complete, and those of the check decks are among them"
for card in cards/{abaqus{,-explicit},ansys,calculix,ls-dyna{,-implicit},radioss}/{si,mm-t-s,mm-kg-ms,cm-g-us}/{ottawa,ottawa_dynamic,dogs_bay}_{dry,saturated}; do
    [[ -s $(echo "$card".*) ]] || fail "no card $card"
done
cmp cards/ls-dyna/si/ottawa_dry.k hosts/ls-dyna/ottawa_dry.k
cmp cards/calculix/si/ottawa_saturated.inp hosts/calculix/ottawa_saturated.inp

echo "== The files that the pages name for this system are there"
other='\.(dll|lib)$'
[[ $1 == windows ]] && other='\.(so|o|a)$'
while read -r file; do
    compgen -G "$file" >/dev/null || fail "the pages name $file"
done < <(grep -ohE 'PACKAGE[/\][A-Za-z0-9_./\*-]*[A-Za-z0-9*]' docs/hosts/*.md | tr '\134' / |
    cut -d / -f 2- | grep -vE "$other" | sort -u)
while read -r file; do
    [[ -f $file ]] || fail "README.md links to $file"
done < <(grep -oE '\(docs/[^)#]*' README.md | cut -c 2-)
