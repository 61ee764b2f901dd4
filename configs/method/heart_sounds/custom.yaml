_target_: ???
_about_: Your own function, detect(signal, fs, **parameters), that returns a dict of s1 and s2
_input_: lead
