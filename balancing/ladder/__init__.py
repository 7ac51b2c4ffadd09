"""Belgian free mFRR bids."""
