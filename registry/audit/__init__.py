"""Who changed what, for which party, when and why."""
