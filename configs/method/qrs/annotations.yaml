_target_: bench.data.formats.detections.read
_about_: Scores the files <path>/<record>.<annotator> that any program wrote
_input_: name
path: ???
