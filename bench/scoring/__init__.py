"""Pure metrics and statistics: arrays in, scores out."""
