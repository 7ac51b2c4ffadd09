"""What keeps a run incomplete, and what staff decide about it."""
