_target_: bench.methods.qrs.fetal.detect
_about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
_source_: cardiobench
_input_: leads
_uses_: [sketch]
_figures_: bench.report.drawings.fetal.draw
_fitted_on_: [{dataset: cinc2013, split: train}]
