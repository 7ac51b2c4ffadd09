"""What the federal regulator's monthly report adds to a published run. `flexhub.reports` shows it."""
