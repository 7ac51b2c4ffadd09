"""Mail, written in the same transaction as its cause and sent afterwards."""
