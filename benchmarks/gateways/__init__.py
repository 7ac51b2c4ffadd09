"""One consumer behind a real Mosquitto."""
