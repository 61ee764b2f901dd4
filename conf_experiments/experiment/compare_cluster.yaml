# @package _global_
_about_: Our clustering and the thesis's on MIT-BIH; the latter's tree is of 600 cycles a record

defaults:
  - override /dataset: mitdb

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: glob(cluster/*)
      method.most_cycles: 600
