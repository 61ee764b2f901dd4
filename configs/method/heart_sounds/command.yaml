_target_: bench.programs.methods.find_sounds
_about_: Any program, which reads {text} or {wfdb} and writes S1 and S2 to {output}
_input_: lead
_uses_: [leads]
_reads_: bench.programs.command.files_of
command: ???
