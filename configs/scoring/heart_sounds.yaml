_target_: bench.tasks.heart_sounds.SoundDetection
_figures_: bench.report.drawings.sounds.draw
_auto_lead_: auto_sound
_synthetic_: synthetic_sounds
_contract_: {plain: 85, slack: 10, kind: sounds}
