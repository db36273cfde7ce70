"""Compiling lexicon/base.sqlite from the data of PyPI packages. This runs at build time only."""
