"""The outbox as the operator sees it, and the demo's mailbox."""
