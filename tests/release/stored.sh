# shellcheck shell=bash
# For decks.sh and lab.sh: the release's results, unpacked as old/ in a scratch folder.
frozen=$(cd "$(dirname "${BASH_SOURCE[0]}")/frozen" && pwd)
# shellcheck source=tests/script.sh
source "$frozen/../../script.sh"
enter_scratch
mkdir old
tar -C old -xf "$frozen/results.tar.xz"
export OMP_NUM_THREADS=1

# keeps_columns OLD NEW: each table of the folder OLD is in NEW, and starts with the same columns.
# A script may count columns, so new ones go at the end.
keeps_columns() {
    local table before after
    for table in "$1"/*.csv; do
        before=$(head -n 1 "$table")
        after=$(head -n 1 "$2/${table##*/}")
        [[ $after, == "$before",* ]] || fail "$2/${table##*/} had the columns $before but has $after"
    done
}

# agrees OLD NEW ROW TOLERANCE COLUMN...: of two tables, in the row "first" or "last"
agrees() {
    awk -F , -v row="$3" -v tolerance="$4" -v columns="${*:5}" '
        FNR == 1 { table++; for (k = 1; k <= NF; k++) at[$k] = k }
        FNR == 2 || (FNR > 2 && row == "last") { for (name in at) value[table, name] = $at[name] }
        END {
            for (k = split(columns, names, " "); k > 0; k--) {
                old = value[1, names[k]]; new = value[2, names[k]]
                if (old == "" || new !~ /^[-0-9]/ || (new - old) ^ 2 > (tolerance * old) ^ 2) {
                    print "FAILED: " FILENAME ", " row " row: " names[k] " was " old " and is " new
                    exit 1
                }
            }
        }' "$1" "$2"
}
