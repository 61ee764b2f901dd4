_target_: ???
_about_: Your own function, f(signal, fs, **parameters), for the task in scoring._target_
_input_: lead
