_target_: ???
_about_: Your own function, separate(signal, fs, **parameters), that returns a demixing matrix
_input_: leads
