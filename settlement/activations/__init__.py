"""What was ordered, which points answered, and which days do not count for a baseline."""
