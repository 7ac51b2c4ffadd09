"""What each party receives: the ToE files of C8/05, and the result tables."""
