_target_: bench.data.noise.Drift
_about_: Slow Gaussian drift of the baseline
