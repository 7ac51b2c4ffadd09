"""The people who log in, and for whom they act."""
