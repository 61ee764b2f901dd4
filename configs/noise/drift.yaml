_target_: bench.data.noise.additive.Drift
_about_: Slow Gaussian drift of the baseline
