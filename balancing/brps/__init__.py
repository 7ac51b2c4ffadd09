"""Belgian BRPs: schedules, imbalance, its price, and statements."""
