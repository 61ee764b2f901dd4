"""The version and the one-line description of cardiobench."""

VERSION = "0.1.0"
ABOUT = "A reproducible benchmark harness for heart-signal algorithms."
