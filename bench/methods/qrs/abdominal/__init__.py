"""The steps of ``qrs/fetal``."""
