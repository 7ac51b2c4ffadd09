"""Each party's monthly statement, and the amounts between FSP and supplier."""
