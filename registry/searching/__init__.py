"""The one search box. An app lists what it can find as `SEARCHERS` in its `searchers` module."""
