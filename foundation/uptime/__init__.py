"""When each part of the hub was running, as it noted itself."""
