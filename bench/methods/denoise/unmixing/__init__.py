"""The steps of ``denoise/separation``."""
