_target_: bench.data.databases.by_name.PhysioNet
_about_: MIT-BIH Supraventricular Arrhythmia Database, 78 half-hour records at 128 Hz
_source_: Greenwald (1990); PhysioNet svdb 1.0.0
root: ${data_root}
name: svdb
version: 1.0.0
title: mit-bih-supraventricular-arrhythmia-database
size: 78
