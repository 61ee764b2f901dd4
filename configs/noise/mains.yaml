_target_: bench.data.noise.artefacts.Mains
_about_: Mains hum with its harmonics, which each electrode picks up in its own measure
