# @package _global_
_about_: Every detector of adult beats that is installed, on every database that is on disk, one lead at a time
_only_available_: true

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      dataset: mitdb,nstdb,ludb,cpsc2019,qtdb,cse,svdb,incartdb,edb,stdb,nsrdb,ltdb,ltafdb
      method: glob(qrs/*,exclude=qrs/fetal)
      method.per_lead: true
      method.cleaning: tuned
      # All but ssf, whose fixed threshold no signal in mV reaches.
      method.algorithm: >-
        neurokit,pantompkins1985,hamilton2002,zong2003,martinez2004,christov2004,gamboa2008,
        elgendi2010,engzeemod2012,manikandan2012,elgendi2013,khamis2016,kalidas2017,nabian2018,
        rodrigues2021,emrich2023,promac
