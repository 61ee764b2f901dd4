# @package _global_
_about_: Every QRS detector and peer on MIT-BIH and its noise stress test; needs the extra peers

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      dataset: mitdb,nstdb
      method: glob(qrs/*,exclude=qrs/fetal)
      method.algorithm: neurokit,pantompkins1985,emrich2023
