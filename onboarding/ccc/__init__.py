"""The connection contract check: an extract of the connection contract, for points above 1 kV."""
