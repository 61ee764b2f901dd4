_target_: bench.data.databases.by_name.PhysioNet
_about_: MIT-BIH Normal Sinus Rhythm Database, 18 day-long records, scored from first to last beat
_source_: Beth Israel Hospital, Boston; PhysioNet nsrdb 1.0.0
root: ${data_root}
name: nsrdb
version: 1.0.0
title: mit-bih-normal-sinus-rhythm-database
size: 18
# The beats end hours before the signals do.
annotated: first_to_last
