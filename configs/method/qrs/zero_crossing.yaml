_target_: bench.methods.qrs.zero_crossing.detect
_about_: Counts the zero crossings of an added alternating sequence
_source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
_fitted_on_: [{dataset: mitdb, split: train}]
