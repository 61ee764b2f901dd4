_target_: bench.methods.qrs.neurokit.detect
_about_: Any of NeuroKit2's detectors, such as pantompkins1985 or emrich2023 (peer)
_source_: The NeuroKit2 package
_needs_: {neurokit2: peers}
