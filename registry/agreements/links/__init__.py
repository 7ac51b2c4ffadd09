"""How a grid user, who has no account, answers through a mailed link."""
