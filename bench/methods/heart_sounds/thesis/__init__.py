"""The steps of the thesis's detector."""
