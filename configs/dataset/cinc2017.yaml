_target_: bench.data.databases.cinc2017.Cinc2017
_about_: Your own copy of CinC Challenge 2017, 8,528 short leads from a hand-held device; no beats are marked
_source_: Clifford et al. (2017); PhysioNet challenge-2017 1.0.0
root: ${data_root}
