_target_: bench.methods.separate.fastica.separate
_about_: scikit-learn's FastICA (baseline)
_source_: The scikit-learn package
_input_: leads
