_target_: bench.data.databases.folder.Folder
_about_: Your own folder or file of records, in text, WFDB, EDF, DICOM, XML, MATLAB, NumPy, WAV and more
path: ???
