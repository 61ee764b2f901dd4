"""The local page of ``cardiobench view``."""
