# @package _global_
_about_: Do the theses' separators beat FastICA on real mixtures? Fetal beats in cinc2013's test split

defaults:
  - override /dataset: cinc2013
  - override /method: qrs/fetal

dataset:
  split: test

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method.separator: default,multicombi,efica,wasobi,sobi,fastica,none
      method.refinements: 0,2
