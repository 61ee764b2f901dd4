_target_: bench.methods.align.dtw.align
_about_: Dynamic time warping, with every step, window, cost and normalisation
_source_: Kubát's thesis
_input_: pair
_keys_: bench.methods.warping.rules.Rules
