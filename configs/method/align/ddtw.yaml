_target_: bench.methods.align.dtw.align
_about_: Derivative DTW with step b in a 10 % band, as the thesis recommends
_source_: Kubát's thesis
_input_: pair
_keys_: bench.methods.warping.rules.Rules
derivative: true
step: b
