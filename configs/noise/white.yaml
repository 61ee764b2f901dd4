_target_: bench.data.noise.additive.White
_about_: White Gaussian noise
