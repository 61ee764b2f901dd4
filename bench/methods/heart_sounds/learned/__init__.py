"""The steps of ``heart_sounds/default``."""
