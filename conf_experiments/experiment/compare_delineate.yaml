# @package _global_
_about_: Every one-lead delineator and peer on lead II of LUDB's test split; needs the extra peers

defaults:
  - override /dataset: ludb

dataset:
  split: test
  leads: II

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: glob(delineate/*,exclude=delineate/multilead)
      method.algorithm: prominence,dwt
      method.seed: range(5)
