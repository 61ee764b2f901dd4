_target_: bench.data.noise.additive.NoNoise
_about_: The records as they are
