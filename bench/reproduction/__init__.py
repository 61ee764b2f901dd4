"""Set a thesis's published tables and claims beside our own figures."""
