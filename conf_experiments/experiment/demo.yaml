# @package _global_
_about_: The thesis's three QRS detectors, offline, on synthetic records

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: qrs/zero_crossing,qrs/matched_filter,qrs/differences
