"""Bids, dispatch and imbalance: the Belgian bid ladder, Dutch aFRR, and Belgian BRPs."""
