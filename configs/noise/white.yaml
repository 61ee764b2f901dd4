_target_: bench.data.noise.White
_about_: White Gaussian noise
