_target_: bench.methods.delineate.openecg.delineate
_about_: OpenECG's fitted codec (peer)
_source_: The OpenECG package
_needs_: {openecg: peers, onnxruntime: peers}
# Its model card names these, and not which of their records it was fitted on.
_fitted_on_: [{dataset: ludb}, {dataset: qtdb}, {dataset: mitdb, split: train}]
