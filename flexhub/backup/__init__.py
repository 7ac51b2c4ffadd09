"""A whole hub in one file, and back. docs/backup.md describes the format, which every later release must read."""
