_target_: bench.data.noise.additive.Recorded
_about_: Real muscle artefact, electrode motion and baseline wander of equal power, from nstdb
_source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
record: mixed
root: ${data_root}
