"""Seeded synthetic ECG with exact ground truth."""
