data_root: ../shared/data
out: results/reproduce_qrs
outputs: false
seed: 0
n_jobs: null
cache: true
cache_dir: runs/.cache
dataset:
  _name_: ludb
  _target_: bench.data.ludb.Ludb
  _about_: Lobachevsky University Database, 200 ten-second 12-lead records, scored where annotated
  _source_: Kalyakulina et al.; PhysioNet ludb 1.0.1
  root: ../shared/data
  leads: all
  records: null
  split: all
  from_s: 0.0
  to_s: null
noise:
  _name_: none
  _target_: bench.data.noise.NoNoise
  _about_: The records as they are
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
tracking:
  _name_: none
  _target_: bench.reporting.tracking.Tracking
scoring:
  _name_: qrs
  _target_: bench.tasks.qrs.BeatDetection
  window_ms: 150.0
  start_s: auto
variants:
- _swept_: {}
  method:
    _name_: qrs/zero_crossing
    _target_: bench.methods.qrs.zero_crossing.detect
    _about_: Counts the zero crossings of an added alternating sequence
    _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
    low_hz: 18.0
    high_hz: 45.0
    gain: 4.0
    amplitude_tau_ms: 250.0
    count_tau_ms: 60.0
    threshold_tau_ms: 250.0
    merge_ms: 150.0
- _swept_: {}
  method:
    _name_: qrs/matched_filter
    _target_: bench.methods.qrs.matched_filter.detect
    _about_: Correlates with the record's own first beat
    _source_: Votoupal (2013)
    low_hz: 15.0
    high_hz: 40.0
    opening_s: 2.5
    template_ms: 40.0
    first_threshold: 1.0
    threshold: 0.3
    hold_ms: 480.0
- _swept_: {}
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    threshold: 0.3
    hold_ms: 400.0
- _swept_:
    method.per_lead: true
    method.min_cluster_size: 2
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    per_lead: true
    min_cluster_size: 2
    cut_ms: 100.0
- _swept_:
    method.min_cluster_size: '2/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '2/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '4/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '4/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '6/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '6/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '8/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '8/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '10/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '10/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '12/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '12/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '14/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '14/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '16/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '16/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '18/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '18/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '20/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '20/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '22/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '22/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '24/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '24/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.min_cluster_size: '26/45'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '26/45'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '2/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '2/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '4/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '4/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '6/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '6/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '8/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '8/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '10/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '10/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '12/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '12/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '14/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '14/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '16/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '16/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '18/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '18/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '20/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '20/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '22/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '22/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '24/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '24/30'
    cut_ms: 100.0
    per_lead: false
- _swept_:
    method.detectors:
    - matched_filter
    - differences
    method.min_cluster_size: '26/30'
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.reporting.fusion_figures.draw
    detectors:
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: '26/30'
    cut_ms: 100.0
    per_lead: false
