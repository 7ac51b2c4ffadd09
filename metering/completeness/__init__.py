"""Which meter data a month still lacks, and who owes it."""
