_target_: bench.data.synthetic.sounds.SyntheticSounds
_about_: Synthetic heart sounds with exact ground truth; needs no download
seed: ${seed}
