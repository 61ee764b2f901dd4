"""What is added to a record before any method sees it. Stored configs name these classes here."""

from bench.data.noise.additive import Drift, Emg, LeadNoise, Noise, NoNoise, Recorded, White

__all__ = ["Drift", "Emg", "LeadNoise", "NoNoise", "Noise", "Recorded", "White"]
