_target_: bench.methods.denoise.spectral.denoise
_about_: Zeroes the spectrum's lines of drift and mains
_source_: Kubát's thesis on dynamic time warping
