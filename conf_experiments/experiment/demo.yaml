# @package _global_
_about_: Our QRS detector and the thesis's three, offline, on synthetic records

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: qrs/default,qrs/zero_crossing,qrs/matched_filter,qrs/differences
