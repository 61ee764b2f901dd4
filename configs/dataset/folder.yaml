_target_: bench.data.folder.Folder
_about_: Your own folder of WFDB records, or one record
path: ???
