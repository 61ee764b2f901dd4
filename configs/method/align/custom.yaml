_target_: ???
_about_: Your own function, align(first, second, fs, **parameters), that returns a path
_input_: pair
