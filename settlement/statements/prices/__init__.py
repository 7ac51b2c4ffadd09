"""The default transfer prices, and those that two parties agree beside their contract."""
