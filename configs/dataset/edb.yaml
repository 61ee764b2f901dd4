_target_: bench.data.databases.by_name.PhysioNet
_about_: European ST-T Database, 90 two-hour records of 79 patients
_source_: Taddei et al. (1992); PhysioNet edb 1.0.0
root: ${data_root}
name: edb
version: 1.0.0
title: european-st-t-database
size: 90
subjects: [
  e0118..e0122, e0123..e0126, e0129..e0133, e0136..e0139, e0147..e0148, e0154..e0155, e0162..e0163]
