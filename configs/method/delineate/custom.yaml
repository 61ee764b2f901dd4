_target_: ???
_about_: Your own function, delineate(signal, fs, **parameters), that returns a dict of boundaries
_input_: lead
