# @package _global_
_about_: Every separator on four kinds of synthetic sources

defaults:
  - override /dataset: mixtures

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      dataset.kind: non_gaussian,coloured_gaussian,both,coloured_non_gaussian
      method: glob(separate/*)
