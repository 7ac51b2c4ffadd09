"""Which parties stand behind a service on a day, and the regime that follows."""
