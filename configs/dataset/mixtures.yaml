_target_: bench.data.synthetic.mixtures.Mixtures
_about_: Known sources under a known mixing matrix, generated or from an .npz file
seed: ${seed}
