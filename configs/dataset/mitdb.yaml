_target_: bench.data.databases.physionet.MitBih
_about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
_source_: Moody and Mark; PhysioNet mitdb 1.0.0
root: ${data_root}
