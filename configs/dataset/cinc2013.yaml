_target_: bench.data.databases.cinc2013.Cinc2013
_about_: CinC Challenge 2013, set A, 75 minutes of four abdominal leads; the reference is the fetus's beats
_source_: Silva et al. (2013); PhysioNet challenge-2013 1.0.0
# The rule of later papers. The challenge itself scored heart rates and intervals.
_scoring_:
  qrs: {window_ms: 50.0}
root: ${data_root}
# Behar et al. (2013) found these references faulty.
exclude: [a33, a38, a47, a52, a54, a71, a74]
