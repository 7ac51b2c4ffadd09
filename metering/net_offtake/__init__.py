"""The yearly check that a point takes more than it injects: a report, and a rule that is off by default."""
