_target_: bench.methods.denoise.lynn.denoise
_about_: Lynn's linear-phase low-pass
_source_: Kubát's thesis on dynamic time warping
