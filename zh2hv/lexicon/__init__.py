"""Looking words up: the project's own tables, over the base index."""
