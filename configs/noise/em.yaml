_target_: bench.data.noise.additive.Recorded
_about_: Real electrode motion, from nstdb
_source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
record: em
root: ${data_root}
