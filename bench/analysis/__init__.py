"""Pooling, intervals, tests and rankings: pure functions of a result's table."""
