_target_: bench.programs.methods.delineate
_about_: Any program, which reads {text} or {wfdb} and writes the boundaries to {output}
_input_: lead
_uses_: [leads]
_reads_: bench.programs.command.files_of
command: ???
