"""PostgreSQL and Valkey from wheels, for a hub that has no servers of its own."""
