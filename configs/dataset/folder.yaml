_target_: bench.data.databases.folder.Folder
_about_: Your own folder or file of WFDB, CSV, MATLAB, EDF, BDF, WAV or BTL XML records
path: ???
