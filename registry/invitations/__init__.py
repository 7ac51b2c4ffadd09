"""One-time links that give someone a place at a party."""
