_target_: bench.data.databases.ludb.Ludb
_about_: Lobachevsky University Database, 200 ten-second 12-lead records, scored where annotated
_source_: Kalyakulina et al.; PhysioNet ludb 1.0.1
root: ${data_root}
