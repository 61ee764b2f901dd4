_target_: ???
_about_: Your own function, denoise(signal, fs, **parameters), that returns a signal
_input_: lead
