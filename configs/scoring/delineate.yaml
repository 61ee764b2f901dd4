_target_: bench.tasks.delineate.Delineation
_contract_: {plain: 70, slack: 15}
