"""What those who run a hub see of it: probes, metrics and logs."""
