#!/bin/sh
# Are the stated uncertainties honest? Makes random sands, tests each as the recovery example does,
# spoils the readings, fits five parameters, and counts the sands whose five true values all lie
# within two stated deviations. Fails if fewer than 85 % do.
#
# Each reading gets 1 % of Gaussian noise. The model is made wrong in two ways: each curve's stress is
# bent by a smooth wave of 2 %, and the fit is told a shear number that is up to 10 % off.
# Usage: seeded_sands.sh BIN_DIR WORK_DIR [LAST_SEED [FIRST_SEED]]
set -eu
lab=$(cd "$1" && pwd)/grainshock-lab
mkdir -p "$2"
cd "$2"

# Park and Miller's generator, which is exact in any awk.
random='function uniform(low, high) {
            state = state * 16807 % 2147483647
            return low + (high - low) * state / 2147483647 }
        function start(seed, i) { state = seed * 7919; for (i = 0; i < 20; i++) uniform(0, 1) }
        function noisy(value) {
            return value * (1 + 0.01 * sqrt(-2 * log(uniform(0, 1))) * cos(uniform(0, 6.2832))) }'

# curve NUMBER POROSITY STRESS STAGES: write NUMBER.csv, with about 40 readings of the last stage.
curve() {
    echo "{material: {file: true.yaml, porosity: $2}, stages: [$4]}" >test.yaml
    "$lab" test test.yaml --out test --quiet
    awk -F, -v seed="$((seed * 10 + $1))" -v stress="$3" "$random"'
        NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
        $column["stage"] != stage { stage = $column["stage"]; count = 0 }
        { count++; axial[count] = $column["stage_axial_strain"]; load[count] = $column[stress]
          volume[count] = $column["stage_volumetric_strain"] }
        END { start(seed); phase = uniform(0, 6.2832); turn = uniform(3, 9)
              print "axial_strain [-]," stress " [Pa],volumetric_strain [-]"
              for (row = 1; row <= count; row += 1 + int(count / 40))
                  print noisy(axial[row]) "," \
                      noisy(load[row]) * (1 + 0.02 * sin(phase + turn * row / count)) "," \
                      noisy(volume[row]) }' test/result.csv >"$1.csv"
}

echo "Errors in stated deviations, with each deviation in brackets:"
for seed in $(seq "${4:-1}" "${3:-20}"); do
    awk -v seed="$seed" "$random"'BEGIN { start(seed); bulk = exp(uniform(log(8000), log(30000)))
        print "preset: ottawa\nthermal: isothermal\nbreakage: 0.1\nbulk_number: " bulk
        shear = bulk * uniform(0.8, 1.2); print "shear_number: " shear
        print "grain_exponent: " uniform(7, 12) "\nbreakage_energy: " exp(uniform(log(5e4), log(1e6)))
        print "friction: " uniform(1.05, 1.45) "\ndilation: " uniform(0.2, 0.5)
        print "# told: " shear * uniform(0.9, 1.1) }' >true.yaml
    curve 1 0.37 axial_stress "{type: oedometer, axial_strain: 30 %}"
    curve 2 0.34 q "{type: isotropic, pressure: 10 MPa}, {type: triaxial, axial_strain: 20 %}"
    curve 3 0.31 q "{type: isotropic, pressure: 200 kPa}, {type: triaxial, axial_strain: 20 %}"
    cat >fit.yaml <<END
material: {preset: ottawa, thermal: isothermal, breakage: 0.1,
           shear_number: $(sed -n 's/# told: //p' true.yaml)}
fit: [bulk_number, grain_exponent, breakage_energy, friction, dilation]
tests:
  - {type: oedometer, file: 1.csv, porosity: 0.37, seating_stress: 0}
  - {type: triaxial, file: 2.csv, porosity: 0.34, cell_pressure: 10 MPa}
  - {type: triaxial, file: 3.csv, porosity: 0.31, cell_pressure: 200 kPa}
END
    "$lab" fit fit.yaml --out fitted --quiet
    awk -F '[,:]' -v seed="$seed" 'NR == FNR { truth[$1] = $2; next }
        FNR > 1 { error = ($4 - truth[$1]) / $5; missed += error * error > 4
                  line = line sprintf("  %s %+.1f (%.1f %%)", $1, error, 100 * $5 / $4) }
        END { printf "%2d %s%s\n", seed, missed || FNR != 6 ? "missed" : "within", line }
        ' true.yaml fitted/parameters.csv
done | tee sands.txt
awk -v count="$((${3:-20} - ${4:-1} + 1))" '{ good += $2 == "within" }
    END { print good " of " count " sands are within two deviations"; exit good < 0.85 * count }' sands.txt
