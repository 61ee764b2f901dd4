_target_: bench.methods.denoise.separation.denoise
_about_: Separates many leads into components, and removes those of tremor, muscle or mains
_source_: Žižka (2007); the automatic choices are our own
_input_: leads
_uses_: [beats, clean, sketch]
_figures_: bench.report.drawings.components.draw
beats: qrs/default
_fitted_on_: [{dataset: ludb, split: train}]
