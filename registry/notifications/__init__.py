"""What a party is told, in the portal and by mail."""
