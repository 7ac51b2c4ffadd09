"""The life of a service: start, change, end, switch, suspicion and removal."""
