_target_: bench.methods.separate.multicombi.separate
_about_: EFICA and WASOBI, each where it does better
_source_: Tichavský et al. (2008)
_input_: leads
