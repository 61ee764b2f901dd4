"""Readers of the signal files that users bring. WFDB's are beside this package."""
