"""The operations that take an agreement from its request to its end."""
