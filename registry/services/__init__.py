"""Who may activate which point for which product, alone or in a group."""
