"""What stands before every route: the content security policy, and the limits on a body's size and on request rate."""
