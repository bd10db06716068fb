# An illustration, not a calibration: Ottawa sand with grains that crush more easily.
preset: ottawa
breakage_energy: 1e5 J/m3
breakage: 0.1
