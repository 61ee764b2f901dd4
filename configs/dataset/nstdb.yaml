_target_: bench.data.databases.physionet.NoiseStress
_about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
_source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
root: ${data_root}
