"""What must hold for a service to run, with the market's error codes."""
