#!/bin/sh
# Can the fit find a sand from depths alone? Shoots into a known sand at three speeds with
# grainshock-mpm, then fits friction and breakage_energy to four depths of each shot, from ottawa.
# A fourth shot is only predicted. Fails unless both come back within 10 %.
# Usage: synthetic_shots.sh BIN_DIR WORK_DIR [CELL_SIZE [FRICTION BREAKAGE_ENERGY]]
set -eu
bin=$(cd "$1" && pwd)
cell=${3:-1mm}
friction=${4:-1.3}
breakage_energy=${5:-1.5e5}
mkdir -p "$2"
cd "$2"
rm -rf fitted shot_*

cat >deck.yaml <<END
geometry: axisymmetric
domain: {radius: 10 mm, bottom: -32 mm, top: 6 mm, walls: slip}
grid: {cell_size: $cell, fine: {radius: 4 mm, bottom: -28 mm, top: 5 mm}, growth: 1.3}
bodies:
  target:
    shape: {type: layer, bottom: -32 mm, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
  projectile:
    shape: {type: sphere, diameter: 4 mm}
    material: {model: rigid, density: 7800 kg/m3}
    speed: 1 km/s
time: {end: 40 us}
output: {history_every: 2 us, frame_every: 40 us, frames: false, report: false}
END

echo "shot,impact speed [m/s],time [s],depth [m]" >depths.csv
for speed in 100 400 1000 700; do
    "$bin/grainshock-mpm" run deck.yaml --out "shot_$speed" \
        --set "bodies.projectile.speed=$speed" --set "bodies.target.material.friction=$friction" \
        --set "bodies.target.material.breakage_energy=$breakage_energy" >shot.log 2>&1 ||
        { cat shot.log && false; }
    awk -F, -v speed="$speed" 'NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i }
        NR > 2 && (NR - 2) % 5 == 0 { print speed "," speed "," $column["time"] "," $column["depth"] }
        ' "shot_$speed/history.csv" >>depths.csv
done

cat >fit.yaml <<END
material: ottawa
fit: [friction, breakage_energy]
tests:
  - {type: shot, name: three, deck: deck.yaml, file: depths.csv, test: [100, 400, 1000]}
  - {type: shot, name: fourth, deck: deck.yaml, file: depths.csv, test: 700, fit: false}
END
"$bin/grainshock-lab" fit fit.yaml --out fitted

awk -F, -v friction="$friction" -v breakage_energy="$breakage_energy" '
    NR > 1 { error = $4 / ($1 == "friction" ? friction : breakage_energy) - 1
             printf "%s is off by %+.1f %%\n", $1, 100 * error; good += error * error < 0.01 }
    END { exit good != 2 }' fitted/parameters.csv
awk -F, '$1 == "fourth" { good += $3 == 0 && ($7 / $6 - 1) ^ 2 < 0.02 ^ 2 } END { exit good != 4 }' \
    fitted/shots.csv

# A fit that was stopped has only some of its runs. It must make just the rest, and end the same.
cp fitted/material.yaml first_material.yaml
set -- fitted/runs/*.csv
rm "$1" "$2"
"$bin/grainshock-lab" fit fit.yaml --out fitted 2>/dev/null | grep -x "Runs of the solver: 2"
cmp fitted/material.yaml first_material.yaml
