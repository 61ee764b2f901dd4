# @package _global_
_about_: Every one-lead denoiser on seven MIT-BIH records, in muscle noise at 5 dB

defaults:
  - override /dataset: mitdb
  - override /noise: emg

dataset:
  records: ["100", "101", "102", "119", "122", "202", "213"]
noise:
  snr_db: 5

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: glob(denoise/*,exclude=denoise/separation)
