pore_fluid: water
density: 1100 kg/m3
energy: 20 kJ/kg
