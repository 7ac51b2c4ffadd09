"""The nominal reference power for CRM, and the meter data for availability monitoring."""
