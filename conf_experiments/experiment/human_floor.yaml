# @package _global_
_about_: How far do QTDB's two cardiologists differ, and how near to that do the delineators come?

defaults:
  - override /dataset: qtdb

dataset:
  marked_twice: true

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      method: delineate/annotations,delineate/default,delineate/dtw_templates
      method.path: ${data_root}/qtdb
      method.annotator: q2c
