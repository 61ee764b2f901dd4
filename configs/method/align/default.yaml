_target_: bench.methods.align.default.align
_about_: Our own alignment, of smoothed and compressed slopes; the one that we recommend
_source_: cardiobench
_input_: pair
