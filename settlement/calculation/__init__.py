"""The settlement rules as pure functions: whole watts in, whole watts out, no Django and no loop over points.

`measure` takes a chunk of points to their limited volumes; `scaling` fits overlapping activations to their orders;
`totals` attributes the result to suppliers and BRPs.
"""
