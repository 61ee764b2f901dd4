"""Fit the numbers that the default methods ship with, on train splits alone."""
