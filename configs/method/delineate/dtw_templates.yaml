_target_: bench.methods.delineate.dtw_templates.delineate
_about_: Warps line segments onto annotated templates, which it builds from a train split
_source_: Kubát's thesis, after Vullings et al.
_fit_: bench.methods.delineate.dtw_templates.fit
_uses_: [beats, training]
beats: qrs/wavelet
training: [ludb, synthetic, cse]    # the run's dataset if it is one of these, else the first
seed: ${seed}
range_uv: 500
