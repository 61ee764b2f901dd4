_target_: bench.data.databases.cpsc2019.Cpsc2019
_about_: Your own copy of CPSC 2019, 2,000 ten-second leads with noise and arrhythmia
_source_: Gao et al. (2019); China Physiological Signal Challenge 2019
_scoring_:
  qrs: {window_ms: 75.0, start_s: 0.5, stop_s: 9.5, challenge: true}
root: ${data_root}
