_target_: bench.methods.denoise.bandpass.denoise
_about_: Zero-phase Butterworth band-pass (baseline)
