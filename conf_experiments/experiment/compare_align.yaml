# @package _global_
_about_: Every alignment on one cycle of lead II from each record of LUDB's test split

defaults:
  - override /dataset: ludb

dataset:
  split: test
  leads: II

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: glob(align/*)
