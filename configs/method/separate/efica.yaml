_target_: bench.methods.separate.efica.separate
_about_: Efficient FastICA, for sources that are not Gaussian
_source_: Koldovský, Tichavský and Oja (2006)
_input_: leads
