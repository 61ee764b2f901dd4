"""From a command line to checked, resolved configs, through Hydra."""
