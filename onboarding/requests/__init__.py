"""What all requests share: their states, the queue, comments and reconsideration."""
