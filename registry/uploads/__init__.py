"""Files that wait, are checked on a worker, and are stored whole once their sender confirms."""
