_target_: bench.data.noise.additive.Recorded
_about_: Real baseline wander, from nstdb
_source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
record: bw
root: ${data_root}
