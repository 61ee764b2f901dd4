_target_: bench.data.databases.cinc2016.Cinc2016
_about_: CinC Challenge 2016, heart sounds of adults from six sources, scored where annotated
_source_: Liu et al. (2016); PhysioNet challenge-2016 1.0.0
root: ${data_root}
