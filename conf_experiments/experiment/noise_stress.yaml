# @package _global_
_about_: F1 against SNR, under real electrode motion and muscle noise, on MIT-BIH's test split

defaults:
  - override /dataset: mitdb

dataset:
  split: test

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: qrs/default,qrs/hamilton,qrs/zero_crossing,qrs/matched_filter,qrs/differences
      noise: em,ma
      noise.snr_db: range(-12,19,6)
