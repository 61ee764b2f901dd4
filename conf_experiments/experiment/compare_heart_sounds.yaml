# @package _global_
_about_: Every detector of heart sounds on CirCor's test split; needs the extra peers

defaults:
  - override /dataset: circor

dataset:
  split: test

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: glob(heart_sounds/*)
