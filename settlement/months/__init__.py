"""A month's path from meter data to publication, and mending its gaps."""
