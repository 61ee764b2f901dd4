_target_: bench.methods.separate.wasobi.separate
_about_: Weighted lagged covariances, for sources whose spectra differ
_source_: Tichavský and Yeredor (2009)
_input_: leads
