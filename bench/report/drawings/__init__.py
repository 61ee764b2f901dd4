"""Plots of one method or task, which configs name so that the harness need not know them."""
