"""What a run changes in the published run before it, and why."""
