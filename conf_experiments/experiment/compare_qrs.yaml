# @package _global_
_about_: The QRS detectors and their peers, on MIT-BIH and its noise stress test

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      dataset: mitdb,nstdb
      method: glob(qrs/*)
