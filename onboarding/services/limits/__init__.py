"""The grid operator limits or excludes a point for a stated time."""
