_target_: bench.methods.align.default.align
_about_: Our own alignment, of compressed slopes with open ends; the one that we recommend
_source_: cardiobench
_input_: pair
_fitted_on_: [{dataset: ludb, split: train}]
