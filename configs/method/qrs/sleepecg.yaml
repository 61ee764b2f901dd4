_target_: bench.methods.qrs.sleepecg.detect
_about_: SleepECG's version of Pan and Tompkins' detector (peer)
_source_: The SleepECG package
_needs_: {sleepecg: peers}
