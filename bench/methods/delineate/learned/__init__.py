"""The steps of ``delineate/default``."""
