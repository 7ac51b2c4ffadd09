"""Managing other people: their rights at a party, and their accounts."""
