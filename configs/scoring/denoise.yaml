_target_: bench.tasks.denoise.Denoising
