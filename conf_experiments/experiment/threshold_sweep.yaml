# @package _global_
_about_: Chooses three detectors' thresholds on MIT-BIH's train split, and reports them on test

defaults:
  - override /dataset: mitdb

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: qrs/differences,qrs/matched_filter,qrs/filter_bank
      method.threshold: range(0.1,0.61,0.05)
