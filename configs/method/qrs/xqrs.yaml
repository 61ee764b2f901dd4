_target_: bench.methods.qrs.xqrs.detect
_about_: XQRS (peer)
_source_: The wfdb package
_needs_: {wfdb: peers}
