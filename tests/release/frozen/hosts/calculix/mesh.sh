#!/usr/bin/env bash
# Write the meshes that footing.inp and the two column decks include, into the current folder.
set -euo pipefail

# Half of a bed 4 m wide and 2.4 m deep, in 20 x 12 plane-strain elements that grow away from the
# footing. Its stress is geostatic under a surcharge of 100 kPa, with K0 = 0.5.
awk 'function x(i) { return i <= 8 ? 0.1 * i : 0.8 + 0.1 * (i - 8) + (i - 8) ^ 2 / 72 }
function y(j) { return -0.1 * j - j ^ 2 / 120 }
function node(i, j) { return 1 + i + 21 * j }
BEGIN {
    print "*NODE, NSET=ALL"
    for (j = 0; j <= 12; j++) for (i = 0; i <= 20; i++) print node(i, j) ", " x(i) ", " y(j)
    print "*ELEMENT, TYPE=CPE4, ELSET=SAND"
    for (j = 0; j < 12; j++) for (i = 0; i < 20; i++)
        print 1 + i + 20 * j ", " node(i, j + 1) ", " node(i + 1, j + 1) ", " node(i + 1, j) ", " node(i, j)
    print "*ELSET, ELSET=SURFACE, GENERATE\n1, 20"
    print "*NSET, NSET=FOOTING, GENERATE\n1, 6"
    print "*NSET, NSET=SIDES, GENERATE\n1, 253, 21\n21, 273, 21"
    print "*NSET, NSET=BASE, GENERATE\n253, 273"
    print "*INITIAL CONDITIONS, TYPE=STRESS"
    for (j = 0; j < 12; j++) for (i = 0; i < 20; i++) for (point = 1; point <= 8; point++) {
        vertical = -1e5 + 1669.5 * 9.81 * (y(j) + y(j + 1)) / 2
        print 1 + i + 20 * j ", " point ", " vertical / 2 ", " vertical ", " vertical / 2 ", 0, 0, 0"
    }
}' >footing_mesh.inp

# A column 100 mm long, in 100 cubes.
awk 'BEGIN {
    print "*NODE, NSET=ALL"
    for (i = 0; i <= 100; i++) for (k = 0; k < 4; k++)
        print 1 + 4 * i + k ", " (k == 1 || k == 2) / 1000 ", " (k >= 2) / 1000 ", " i / 1000
    print "*ELEMENT, TYPE=C3D8R, ELSET=SAND"
    for (i = 0; i < 100; i++) {
        line = i + 1
        for (k = 1; k <= 8; k++) line = line ", " 4 * i + k
        print line
    }
    print "*NSET, NSET=PISTON\n1, 2, 3, 4"
}' >column_mesh.inp
