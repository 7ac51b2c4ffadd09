"""The FRP's tests, whose quarters the grid operator agrees or cancels."""
