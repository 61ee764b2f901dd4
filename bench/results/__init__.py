"""The table that a run gives, and the result folder that stores it."""
