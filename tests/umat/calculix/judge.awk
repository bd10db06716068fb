# Reads a reference table, then CalculiX's .dat and .sta files, and judges the case `name`.

function abs(x) { return x < 0 ? -x : x }

function expect(what, found, wanted, tolerance) {
    ok = found ~ /^-?[0-9]/ && abs(found - wanted) <= tolerance
    printf "%-44s %12.5g, expected %.5g +- %.2g%s\n", what, found, wanted, tolerance, ok ? "" : "  FAILED"
    failed += !ok
}

# Debian's own CalculiX answers with a built-in elastic law, so each case also checks the breakage.
function judge_path(rows,    row, k, weight, error, size) {
    expect("rows printed", frames, rows, 0)
    for (row = 1; row <= rows; row++) {
        error = size = 0
        for (k = 1; k <= 6; k++) {
            weight = k <= 3 ? 1 : 2
            error += weight * (stress[row, 1, k] - table[row, 9 + k]) ^ 2
            size += weight * table[row, 9 + k] ^ 2
        }
        expect("time " time[row] ": stress error in %", 100 * sqrt(error / size), 0, 1)
        expect("time " time[row] ": breakage", state[row, 1, 1], table[row, 16], 0.005)
    }
}

function shortening(frame) { return log((100 + moved[start]) / (100 + moved[frame])) }
function deviator(frame) { return stress[frame, 1, 1] - stress[frame, 1, 2] }

# The first four rows of the table are this specimen's. The deck is in MPa.
function judge_triaxial(    row, f, share) {
    for (start = 1; time[start] < 1; start++) if (start > frames) exit 1
    for (row = 1; row <= 4; row++) {
        for (f = start + 1; f < frames && shortening(f) < table[row, 5]; f++) continue
        share = (shortening(f) - table[row, 5]) / (shortening(f) - shortening(f - 1))
        expect("strain " table[row, 5] ": q", deviator(f) - share * (deviator(f) - deviator(f - 1)),
               table[row, 6] / 1e6, 0.01 * table[row, 6] / 1e6)
        expect("strain " table[row, 5] ": breakage",
               state[f, 1, 1] - share * (state[f, 1, 1] - state[f - 1, 1, 1]), table[row, 8], 0.005)
    }
}

function judge_footing(    f, falls) {
    expect("settlement under the initial stress", moved[1], 0, 1e-7)
    expect("initial vertical stress", stress[1, 1, 2], -100887, 10)
    expect("initial porosity", state[1, 1, 2], 0.37, 1e-6)
    expect("final time", time[frames], 2, 0)
    for (f = 3; f <= frames; f++) falls += force[f] >= force[f - 1]
    expect("increments in which the load did not rise", falls, 0, 0)
    printf "final load %.0f kN per metre, on half the footing\n", -force[frames] / 1000
    expect("breakage has grown under the edge", state[frames, 5, 1] > 0.1401, 1, 0)
}

function judge_layers(    e) {
    for (e = 1; e <= 2; e++) {
        expect("element " e ": vertical stress", stress[frames, e, 3], -2e6, 20)
        expect("element " e ": porosity", state[frames, e, 2], e == 1 ? 0.33 : 0.39, 1e-6)
        expect("element " e ": version", state[frames, e, 6], 1, 0)
    }
}

# A steady shock from rest to the table's strain and stress runs at sqrt(stress / (density strain)),
# and the deck's piston has the matching speed. CalculiX has no shock viscosity, so the sand rings
# behind the front, and is compared in the mean over 20 elements and the second half of the run.
# Dry and moist sand, whose grains the ringing compacts, are compared with chain.c.
function judge_column(density, strain, pressure, breakage, pore_pressure,    speed, e, f, n, front, mean, pores) {
    speed = sqrt(pressure / density / strain)
    if (split(chain, of_chain) == 6) {
        expect("chain with viscosity: shock speed", of_chain[1], speed, 0.03 * speed)
        expect("chain with viscosity: mean stress", of_chain[2], pressure, 0.01 * pressure)
        expect("chain with viscosity: pore pressure", of_chain[3], pore_pressure, 0.01 * pore_pressure)
        speed = of_chain[4]
        pressure = of_chain[5]
        pore_pressure = of_chain[6]
    }
    for (e = 1; e <= 100; e++) if (-stress[frames, e, 3] > pressure / 4) front = e
    expect("shock speed", front / 1000 / time[frames], speed, 0.03 * speed)
    for (f = int(frames / 2); f <= frames; f++) for (e = 1; e <= 20; e++) {
        mean -= stress[f, e, 3]
        pores += state[f, e, 5]
        n++
    }
    expect("mean stress behind the front", mean / n, pressure, 0.03 * pressure)
    expect("mean pore pressure", pores / n, pore_pressure, 0.03 * pore_pressure)
    expect("breakage is at least that of the steady shock", state[frames, 10, 1] >= breakage, 1, 0)
    expect("breakage ahead of the front", state[frames, 100, 1], 0.14, 1e-6)
}

FILENAME ~ /csv$/ && /^[-0-9O]/ {
    rows++
    columns = split($0, cells, ",")
    for (k = 1; k <= columns; k++) table[rows, k] = cells[k]
}

FILENAME ~ /dat$/ && / and time / {
    kind = $1
    if (!frames || $NF + 0 != time[frames]) time[++frames] = $NF + 0
    next
}

FILENAME ~ /dat$/ && NF {
    if (kind == "stresses" && $2 == 1) for (k = 1; k <= 6; k++) stress[frames, $1, k] = $(2 + k)
    if (kind == "internal" && $2 == 1) for (k = 1; k <= 6; k++) state[frames, $1, k] = $(2 + k)
    if (kind == "displacements") moved[frames] = $3
    if (kind == "total") force[frames] = $2
}

FILENAME ~ /sta$/ && $1 ~ /^[0-9]+$/ {
    iterations = iterations " " $4 ($3 ~ /U/ ? "(cut back)" : "")
    increments++
    total += $4
}

END {
    if (name == "oedometer") judge_path(9)
    else if (name == "simple_shear") judge_path(6)
    else if (name == "triaxial") judge_triaxial()
    else if (name == "footing") judge_footing()
    else if (name == "layers") judge_layers()
    else if (name == "column_dry") judge_column(1669.5, 0.01, -table[2, 10], table[2, 16], 0)
    else if (name == "column_saturated") judge_column(2038.76, 0.02, -table[2, 2], table[2, 5], table[2, 4])
    else if (name == "column_moist") judge_column(2035.07, 0.02, -table[3, 3], table[3, 6], table[3, 5])
    else failed = 1
    if (increments) printf "Newton iterations per increment (mean %.1f):%s\n", total / increments, iterations
    exit failed > 0
}
