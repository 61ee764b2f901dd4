_target_: bench.data.databases.by_name.PhysioNet
_about_: Long Term AF Database, 84 records of about a day, scored from first to last beat
_source_: Petrutiu, Sahakian and Swiryn (2007); PhysioNet ltafdb 1.0.0
root: ${data_root}
name: ltafdb
version: 1.0.0
title: long-term-af-database
size: 84
# In many records the beats end long before the signal does.
annotated: first_to_last
