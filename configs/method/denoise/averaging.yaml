_target_: bench.methods.denoise.averaging.denoise
_about_: Averages successive beats, and adds back the low-passed residue
_source_: The thesis on beat averaging, after Iravanian and Tung (2002)
_uses_: [beats, shared]
beats: qrs/wavelet      # any QRS method, or reference
