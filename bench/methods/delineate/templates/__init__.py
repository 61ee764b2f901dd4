"""The steps of ``delineate/dtw_templates``."""
