_target_: bench.programs.methods.denoise
_about_: Any program, which reads {text} or {wfdb} and writes the cleaned signal to {output}
_input_: leads
_uses_: [leads]
_reads_: bench.programs.command.files_of
command: ???
