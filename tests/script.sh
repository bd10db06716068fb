# shellcheck shell=bash
# For the tests that are scripts, which source this file.

# need PROGRAM...: the test is skipped without them, which .ci/run counts as a failure.
need() {
    local program
    for program in "$@"; do
        if ! command -v "$program" >/dev/null; then
            echo "SKIPPED: this test needs $program; cmake/quickstart.sh test installs it"
            exit 77
        fi
    done
}

fail() {
    echo "FAILED: $*"
    exit 1
}

# same WHAT FOUND EXPECTED
same() {
    [[ $2 == "$3" ]] || fail "$1: found '$2', expected '$3'"
}

# The words of the input, sorted, on one line.
sorted() {
    xargs -r -n 1 | LC_ALL=C sort -u | xargs
}

# Works in a new folder, $scratch, which goes when the test ends.
enter_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch" || exit
}
