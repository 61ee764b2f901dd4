"""Seeded synthetic ECG and heart sounds, with exact ground truth."""
