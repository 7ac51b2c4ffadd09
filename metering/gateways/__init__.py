"""Gateway models, gateways and endpoints: who may send four-second data, and the certificates that prove it."""
