_target_: bench.methods.qrs.differences.detect
_about_: Thresholds a sum of the first and second differences
_source_: Votoupal (2013), after Ahlstrom and Tompkins
