_target_: bench.methods.denoise.lowpass.denoise
_about_: Zero-phase Butterworth low-pass (baseline)
