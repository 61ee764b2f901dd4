"""Any program as a method. It gets the signal in a file, and writes its answer to another."""
