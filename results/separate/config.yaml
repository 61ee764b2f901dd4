data_root: null
out: results/separate
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
noise:
  _name_: none
  _target_: bench.data.noise.additive.NoNoise
  _about_: The records as they are
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.reporting.tracking.Tracking
_about_: Every separator on four kinds of synthetic sources
scoring:
  _name_: separate
  _target_: bench.tasks.separate.SourceSeparation
  _synthetic_: mixtures
  _contract_:
    plain: -15
    slack: 5
    kind: mixtures
    may_refuse:
    - flat
    - missing
    - short
variants:
- _swept_:
    dataset.kind: non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/default
    _target_: bench.methods.separate.default.separate
    _about_: Our own, by spectrum and distribution together; the one that we recommend
    _source_: cardiobench
    _input_: leads
    ar_order: 10
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/efica
    _target_: bench.methods.separate.efica.separate
    _about_: Efficient FastICA, for sources that are not Gaussian
    _source_: Koldovský, Tichavský and Oja (2006)
    _input_: leads
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/fastica
    _target_: bench.methods.separate.fastica.separate
    _about_: scikit-learn's FastICA (baseline)
    _source_: The scikit-learn package
    _input_: leads
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/multicombi
    _target_: bench.methods.separate.multicombi.separate
    _about_: EFICA and WASOBI, each where it does better
    _source_: Tichavský et al. (2008)
    _input_: leads
    ar_order: 5
    r_max: 0.99
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/sobi
    _target_: bench.methods.separate.sobi.separate
    _about_: Lagged covariances with equal weights (baseline)
    _source_: After Belouchrani et al.
    _input_: leads
    ar_order: 5
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/wasobi
    _target_: bench.methods.separate.wasobi.separate
    _about_: Weighted lagged covariances, for sources whose spectra differ
    _source_: Tichavský and Yeredor (2009)
    _input_: leads
    ar_order: 5
    r_max: 0.99
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/default
    _target_: bench.methods.separate.default.separate
    _about_: Our own, by spectrum and distribution together; the one that we recommend
    _source_: cardiobench
    _input_: leads
    ar_order: 10
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/efica
    _target_: bench.methods.separate.efica.separate
    _about_: Efficient FastICA, for sources that are not Gaussian
    _source_: Koldovský, Tichavský and Oja (2006)
    _input_: leads
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/fastica
    _target_: bench.methods.separate.fastica.separate
    _about_: scikit-learn's FastICA (baseline)
    _source_: The scikit-learn package
    _input_: leads
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/multicombi
    _target_: bench.methods.separate.multicombi.separate
    _about_: EFICA and WASOBI, each where it does better
    _source_: Tichavský et al. (2008)
    _input_: leads
    ar_order: 5
    r_max: 0.99
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/sobi
    _target_: bench.methods.separate.sobi.separate
    _about_: Lagged covariances with equal weights (baseline)
    _source_: After Belouchrani et al.
    _input_: leads
    ar_order: 5
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/wasobi
    _target_: bench.methods.separate.wasobi.separate
    _about_: Weighted lagged covariances, for sources whose spectra differ
    _source_: Tichavský and Yeredor (2009)
    _input_: leads
    ar_order: 5
    r_max: 0.99
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: both
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: both
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/default
    _target_: bench.methods.separate.default.separate
    _about_: Our own, by spectrum and distribution together; the one that we recommend
    _source_: cardiobench
    _input_: leads
    ar_order: 10
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: both
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: both
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/efica
    _target_: bench.methods.separate.efica.separate
    _about_: Efficient FastICA, for sources that are not Gaussian
    _source_: Koldovský, Tichavský and Oja (2006)
    _input_: leads
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: both
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: both
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/fastica
    _target_: bench.methods.separate.fastica.separate
    _about_: scikit-learn's FastICA (baseline)
    _source_: The scikit-learn package
    _input_: leads
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: both
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: both
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/multicombi
    _target_: bench.methods.separate.multicombi.separate
    _about_: EFICA and WASOBI, each where it does better
    _source_: Tichavský et al. (2008)
    _input_: leads
    ar_order: 5
    r_max: 0.99
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: both
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: both
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/sobi
    _target_: bench.methods.separate.sobi.separate
    _about_: Lagged covariances with equal weights (baseline)
    _source_: After Belouchrani et al.
    _input_: leads
    ar_order: 5
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: both
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: both
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/wasobi
    _target_: bench.methods.separate.wasobi.separate
    _about_: Weighted lagged covariances, for sources whose spectra differ
    _source_: Tichavský and Yeredor (2009)
    _input_: leads
    ar_order: 5
    r_max: 0.99
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/default
    _target_: bench.methods.separate.default.separate
    _about_: Our own, by spectrum and distribution together; the one that we recommend
    _source_: cardiobench
    _input_: leads
    ar_order: 10
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/efica
    _target_: bench.methods.separate.efica.separate
    _about_: Efficient FastICA, for sources that are not Gaussian
    _source_: Koldovský, Tichavský and Oja (2006)
    _input_: leads
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/fastica
    _target_: bench.methods.separate.fastica.separate
    _about_: scikit-learn's FastICA (baseline)
    _source_: The scikit-learn package
    _input_: leads
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/multicombi
    _target_: bench.methods.separate.multicombi.separate
    _about_: EFICA and WASOBI, each where it does better
    _source_: Tichavský et al. (2008)
    _input_: leads
    ar_order: 5
    r_max: 0.99
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/sobi
    _target_: bench.methods.separate.sobi.separate
    _about_: Lagged covariances with equal weights (baseline)
    _source_: After Belouchrani et al.
    _input_: leads
    ar_order: 5
    n_sources: null
    per_lead: false
- _swept_:
    dataset.kind: coloured_non_gaussian
  dataset:
    _name_: mixtures
    _target_: bench.data.synthetic.mixtures.Mixtures
    _about_: Known sources under a known mixing matrix, generated or from an .npz file
    seed: 0
    kind: coloured_non_gaussian
    records: null
    leads: all
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    path: null
    n_records: 20
    n_sources: 4
    duration_s: 10.0
    fs: 500.0
  method:
    _name_: separate/wasobi
    _target_: bench.methods.separate.wasobi.separate
    _about_: Weighted lagged covariances, for sources whose spectra differ
    _source_: Tichavský and Yeredor (2009)
    _input_: leads
    ar_order: 5
    r_max: 0.99
    n_sources: null
    per_lead: false
