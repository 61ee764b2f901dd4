_target_: bench.tasks.separate.SourceSeparation
_synthetic_: mixtures
_contract_: {plain: -15, slack: 5, kind: mixtures, may_refuse: [flat, missing, short]}
