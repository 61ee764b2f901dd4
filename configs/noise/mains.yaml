_target_: bench.data.noise.Mains
_about_: Mains hum with its harmonics
