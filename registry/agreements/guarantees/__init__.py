"""The bank guarantees that the TSO holds of FSPs."""
