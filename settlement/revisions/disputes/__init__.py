"""An FSP disputes a published volume, and the point's grid operator decides."""
