"""The grid operator ends a service: at once, after a suspicion, or because its ground has lapsed."""
