_target_: bench.data.databases.by_name.PhysioNet
_about_: MIT-BIH Long-Term ECG Database, 7 records of 14 to 22 hours, scored from first to last beat
_source_: MIT-BIH; PhysioNet ltdb 1.0.0
root: ${data_root}
name: ltdb
version: 1.0.0
title: mit-bih-long-term-ecg-database
size: 7
annotated: first_to_last
