"""The stages of ``denoise/default``."""
