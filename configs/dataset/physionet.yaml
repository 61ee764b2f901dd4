_target_: bench.data.databases.by_name.PhysioNet
_about_: Any WFDB database of PhysioNet, by its name and version
_source_: PhysioNet; cite the database's own page
root: ${data_root}
name: ???
version: ???
