"""The market in figures, as far as the reader may see it."""
