"""Pure metrics and statistics: arrays in, figures out."""
