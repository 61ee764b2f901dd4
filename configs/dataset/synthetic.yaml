_target_: bench.data.synthetic.ecg.Synthetic
_about_: Synthetic 12-lead ECG with exact ground truth; needs no download
seed: ${seed}
