"""The companies in the market, and their roles."""
