"""What the three parts share. Each declares its lists and steps once, and gets both the pages and the API."""
