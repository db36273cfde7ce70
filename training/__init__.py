"""Scripts that rebuild the fitted models. See docs/training.md."""
