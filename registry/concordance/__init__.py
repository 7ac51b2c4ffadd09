"""The concordance table: for one day, each service with the parties behind it and its regime."""
