_target_: bench.methods.separate.sobi.separate
_about_: Lagged covariances with equal weights (baseline)
_source_: After Belouchrani et al.
_input_: leads
