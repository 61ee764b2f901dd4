"""Figures of one method or thesis, which configs name so that the harness need not know them."""
