_target_: bench.tasks.denoise.Denoising
_contract_: {plain: 3, slack: 3, overrides: [noise=emg, noise.snr_db=5]}
