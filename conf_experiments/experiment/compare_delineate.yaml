# @package _global_
_about_: Every delineator and peer on lead II of LUDB's test split; needs the extra peers

defaults:
  - override /dataset: ludb

dataset:
  split: test
  leads: II

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: glob(delineate/*)
      method.algorithm: prominence,dwt
      method.seed: range(5)
