"""Breaks first, then sandhi, which needs them."""
