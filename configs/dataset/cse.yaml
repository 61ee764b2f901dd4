_target_: bench.data.databases.cse.Cse
_about_: Your own copy of the CSE database, as MATLAB files of 12 and 3 leads
_source_: The CSE working party (Common Standards for Quantitative Electrocardiography)
root: ${data_root}
exclude: [67, 70]
