"""Log a result to MLflow."""
