"""aFRR: the TSO's setpoints, how well a pool follows them, and the activations that follow from them."""
