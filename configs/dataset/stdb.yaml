_target_: bench.data.databases.by_name.PhysioNet
_about_: MIT-BIH ST Change Database, 28 records, mostly of exercise tests
_source_: Albrecht (1983); PhysioNet stdb 1.0.0
root: ${data_root}
name: stdb
version: 1.0.0
title: mit-bih-st-change-database
size: 28
