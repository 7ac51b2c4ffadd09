"""The FRP refuses a baseline method."""
