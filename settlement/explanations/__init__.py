"""Why this number: the steps from meter values to one point's volume."""
