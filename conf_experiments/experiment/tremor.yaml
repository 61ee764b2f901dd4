# @package _global_
_about_: Separation against a band-pass on LUDB's test split, with tremor of both arms and without

defaults:
  - override /dataset: ludb

dataset:
  split: test
scoring:
  pool_leads: true

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      noise: tremor_arms,none
      noise.snr_db: 0
      method: denoise/separation,denoise/bandpass
      method.components: auto,oracle
