"""The stages of ``qrs/default``. ``python -m fitting.qrs`` fits their networks."""
