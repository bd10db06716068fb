pore_fluid: water
particle_speed: 1 km/s
