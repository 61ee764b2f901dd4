_target_: bench.methods.denoise.identity.denoise
_about_: Returns its input (baseline)
