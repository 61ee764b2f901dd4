_target_: bench.methods.qrs.squared_bandpass.detect
_about_: Thresholds the square of the band from 14 to 20 Hz
_source_: The thesis on beat averaging
