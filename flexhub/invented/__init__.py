"""An invented market, for the demo, tests and benchmarks. No company, address or meter value in it is real."""
