_target_: bench.data.databases.by_name.PhysioNet
_about_: St Petersburg INCART Database, 75 half-hour 12-lead records of 32 patients
_source_: Tihonenko et al. (2008); PhysioNet incartdb 1.0.0
root: ${data_root}
name: incartdb
version: 1.0.0
title: st-petersburg-incart-12-lead-arrhythmia-database
size: 75
leads: II
subjects: [
  I01..I02, I03..I05, I06..I07, I09..I11, I12..I14, I16..I17, I18..I19, I20..I22, I23..I24, I25..I26,
  I27..I28, I29..I32, I33..I34, I35..I37, I38..I39, I40..I41, I42..I43, I44..I46, I47..I48, I49..I50,
  I51..I53, I54..I56, I57..I58, I59..I61, I62..I64, I65..I67, I68..I69, I70..I71, I72..I73, I74..I75]
