"""What an FSP and a supplier owe each other for a month."""
