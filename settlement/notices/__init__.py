"""An FSP's notices, their deadlines and suspensions, and the running totals to each BRPsource."""
