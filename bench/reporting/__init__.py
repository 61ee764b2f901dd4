"""Tables, figures, the HTML report, the result folder and MLflow."""
