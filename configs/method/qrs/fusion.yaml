_target_: bench.methods.qrs.fusion.fuse
_about_: Clusters the beats of several detectors, over all chosen leads or each alone
_source_: Votoupal (2013)
_input_: detections
_figures_: bench.report.drawings.fusion.draw
detectors: [qrs/zero_crossing, qrs/matched_filter, qrs/differences]
