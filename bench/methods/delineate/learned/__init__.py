"""The steps of ``delineate/default`` and ``delineate/multilead``."""
