"""Quarter-hour meter data: its readers and its versioned storage."""
