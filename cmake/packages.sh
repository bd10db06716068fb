# shellcheck shell=bash
# Debian's packages, for the scripts that source this file.

# Also true for a name that an installed package provides, as pkgconf does pkg-config.
is_installed() {
    grep -qxF -- "$1" <<<"$2"
}

# install_missing PACKAGE...
install_missing() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "This is not a Debian system, so nothing is installed for you." >&2
        echo "If the build fails, install your system's versions of: $*" >&2
        return
    fi
    local installed package missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}, ${Provides}\n' |
        sed -n 's/^installed //p' | tr -s ', ' '\n')
    for package in "$@"; do
        is_installed "$package" "$installed" || missing+=("$package")
    done
    if [[ ${#missing[@]} -eq 0 ]]; then
        return
    fi
    if [[ $EUID -ne 0 ]]; then
        if ! command -v sudo >/dev/null; then
            echo "Ask an administrator to run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}"
    # One unreachable source should not stop packages that the others have.
    "${as_root[@]}" apt-get update -qq || echo "Some package lists could not be refreshed." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}"
}

# fetch_source PACKAGE FOLDER: unpack a source package into that folder, given by its full path.
# The source entries are derived from the system's own and kept there too, so apt's set-up stays.
fetch_source() {
    local work=$2 file
    local options=(-o "Dir::Etc::SourceParts=$work/parts" -o Dir::Etc::SourceList=/dev/null
        -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache")
    mkdir -p "$work/parts" "$work/lists/partial" "$work/cache/archives/partial" || return
    for file in /etc/apt/sources.list /etc/apt/sources.list.d/*; do
        if [[ ! -f $file ]] || ! grep -qE '/(debian|ubuntu)\b' "$file"; then
            continue
        fi
        case $file in
        *.list) sed -n 's/^deb[[:space:]]/deb-src /p' "$file" ;;
        *.sources) sed 's/^Types:.*/Types: deb-src/' "$file" ;;
        *) continue ;;
        esac >"$work/parts/${file##*/}"
    done
    apt-get "${options[@]}" update && (cd "$work" && apt-get "${options[@]}" source "$1")
}
