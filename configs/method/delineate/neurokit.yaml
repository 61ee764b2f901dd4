_target_: bench.methods.delineate.neurokit.delineate
_about_: NeuroKit2's delineators prominence and dwt (peer)
_source_: The NeuroKit2 package
_needs_: {neurokit2: peers}
