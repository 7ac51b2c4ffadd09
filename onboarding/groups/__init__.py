"""Groups of low-voltage services: asking for one, and who is in it."""
