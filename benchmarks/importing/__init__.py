"""How fast meter files are imported, in how much memory, and onto how much disk."""
