_target_: bench.methods.separate.default.separate
_about_: Our own, by spectrum and distribution together; the one that we recommend
_source_: cardiobench
_input_: leads
