_target_: bench.methods.qrs.default.detect
_about_: Our own detector, for one lead or several; the one that we recommend
_source_: cardiobench
_input_: leads
