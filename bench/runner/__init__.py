"""Plan the cells of an experiment, cache them, and execute them with joblib."""
