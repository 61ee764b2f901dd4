_target_: bench.tasks.qrs.BeatDetection
_contract_: {plain: 95, slack: 5}
