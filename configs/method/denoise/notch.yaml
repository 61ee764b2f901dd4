_target_: bench.methods.denoise.notch.denoise
_about_: Zero-phase notch (baseline)
