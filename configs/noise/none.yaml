_target_: bench.data.noise.NoNoise
_about_: The records as they are
