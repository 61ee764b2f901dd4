_target_: bench.data.noise.additive.Recorded
_about_: Real muscle artefact, from nstdb
_source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
record: ma
root: ${data_root}
