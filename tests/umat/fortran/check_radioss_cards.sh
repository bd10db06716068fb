#!/usr/bin/env bash
# check_radioss_cards.sh CARD READER...: the starter's shim reads the shipped card as editors save
# it, and names the fault in a damaged one.
set -euo pipefail
card=$1
shift
reader=("$@")
changed=$(mktemp)
trap 'rm -f "$changed"' EXIT

expect() {
    sed -E "$1" "$card" >"$changed"
    said=$("${reader[@]}" "$changed" 2>&1) || said+=" (stopped)"
    grep -Eq "$2" <<<"${said//$'\n'/ }" || {
        echo "After '$1', expected '$2' in: $said"
        exit 1
    }
}

reference='1\.66950E\+03.*stress +-8\.9[34]..E\+07' # the reference oedometer has -8.9415e7
expect '' "$reference"
expect 's/$/\r/' "$reference"
expect '/^#/d; s/ 500000/5.0D+05/' "$reference"
expect 's/1\.02/3.50/' 'material 7: constant 13 \(friction\).*stopped'
expect 's/ +0\.83 +1000/0.83 1000/' 'constant 1: expected one number.*stopped'
expect 's/0\.83/0,83/' 'constant 1: expected one number.*"0,83".*stopped'
expect 's/ +15340/\t15340/' 'constant 3: expected one number.*stopped'
expect 's/^( +)22$/\126/' 'ends before constant 26.*stopped'
expect 's/^( +)22$/\121/' 'unexpected "1" after constant 21.*stopped'
expect 's/^( +)22$/\120/' 'has 20 constants.*stopped'
expect '/^ +22$/d' 'number of constants.*stopped'
