_target_: bench.methods.qrs.gqrs.detect
_about_: The Python port of PhysioNet's gqrs (peer)
_source_: The wfdb package
_needs_: {wfdb: peers}
