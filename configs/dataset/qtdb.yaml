_target_: bench.data.databases.qtdb.Qtdb
_about_: QT Database, 105 two-lead records of 15 minutes, scored on the beats whose waves are marked
_source_: Laguna et al.; PhysioNet qtdb 1.0.0
root: ${data_root}
