"""Four-second data: gateways' messages, the consumer that takes them in, their storage, and what is read from it."""
