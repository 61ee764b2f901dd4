_target_: bench.data.formats.detections.read_sounds
_about_: Scores the files <path>/<record>.<annotator> that any program or a second expert wrote
_input_: name
path: ???
per_lead: true
