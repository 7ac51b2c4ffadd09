"""Dutch aFRR: capacity, energy bids, dispatch and payment."""
