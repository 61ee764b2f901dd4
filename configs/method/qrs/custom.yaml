_target_: ???
_about_: Your own function, detect(signal, fs, **parameters), that returns sample numbers
_input_: lead
