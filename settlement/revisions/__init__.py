"""What comes after publication: correction runs, disputes and the yearly check."""
