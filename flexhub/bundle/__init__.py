"""A run's inputs as a market folder, for checking it on another machine."""
