# The judge of .ci/layout, which describes the rules and the input.

function complain(text) {
    if (!(text in said)) {
        print text
        faults++
    }
    said[text]
}

function in_material(file) { return file ~ /^common\/material\// }
function tops_material(file) { return file ~ /^common\/material\/[^\/]*$/ }

# Its place in the order, from 1; or 0.
function place_of(file) {
    while (sub(/\/[^\/]*$/, "", file)) if (file in place) return place[file]
    return 0
}

function without_dots(path) {
    while (sub(/\/\.\//, "/", path) || sub(/[^\/.]+\/\.\.\//, "", path)) continue
    return path
}

# The file that an include names, or "" for one of the system's.
function resolve(user, name,    k, path) {
    sub(/[^\/]*$/, "", user)
    for (k = 0; k <= root_count; k++) {
        path = without_dots((k == 0 ? user : roots[k] "/") name)
        if (path in rank) return path
    }
    return ""
}

# Depth first: a call to a file that is still on the trail closes a circle.
function visit(file, depth,    k, j, callee, text) {
    trail[depth] = file
    on_trail[file] = depth
    for (k = 1; k <= callee_count[file]; k++) {
        callee = callees[file, k]
        if (callee in on_trail) {
            trail[depth + 1] = callee
            text = "a circle of calls:"
            for (j = on_trail[callee]; j <= depth; j++)
                text = text "\n    " trail[j] " uses " link[trail[j], trail[j + 1]] " of " trail[j + 1]
            complain(text)
        } else if (!(callee in visited)) {
            visit(callee, depth + 1)
        }
    }
    delete on_trail[file]
    visited[file]
}

BEGIN {
    root_count = split(searched, roots)
    for (k = split(order, lines); k > 0; k--)
        for (j = split(lines[k], folders, ","); j > 0; j--) place[folders[j]] = k
}

$1 == "file" {
    files[++file_count] = $2
    rank[$2] = tops_material($2) ? place["common/material/maths"] : place_of($2)
    if (rank[$2] == 0) complain($2 " is in no folder of the layout")
}
$1 == "include" && (header = resolve($2, $3)) != "" {
    includer[++include_count] = $2
    included[include_count] = header
    # A file at the top of the material stands with the last of the subfolders that it includes.
    if (tops_material($2) && in_material(header) && place_of(header) > rank[$2]) rank[$2] = place_of(header)
}
$1 == "source" { source = $2 }
$1 == "symbol" && $3 ~ /^[Uwv]$/ { user[++use_count] = source; used[use_count] = $2 }
$1 == "symbol" && $3 !~ /^[Uwv]$/ && $2 != "main" {
    if ($2 in home && home[$2] != source) complain($2 " is defined by " home[$2] " and by " source)
    else home[$2] = source
}

END {
    for (k = 1; k <= include_count; k++) {
        from = includer[k]
        to = included[k]
        if (rank[to] > rank[from])
            complain(from " includes " to ", against the layout's order")
        else if (in_material(to) && !tops_material(to) && from !~ /^(tests\/)?common\/material\//)
            complain(from " includes " to ", which is private to the material")
    }
    for (k = 1; k <= use_count; k++) {
        from = user[k]
        to = home[used[k]]
        if (to == "" || to == from || (from, to) in link) continue
        link[from, to] = used[k]
        callees[from, ++callee_count[from]] = to
        link_count++
        if (rank[to] > rank[from])
            complain(from " uses " used[k] " of " to ", against the layout's order")
    }
    for (k = 1; k <= file_count; k++) if (!(files[k] in visited)) visit(files[k], 1)
    printf "Layout of %d files, with %d includes and %d links by calls: %d faults\n",
        file_count, include_count, link_count, faults
    exit faults > 0
}
