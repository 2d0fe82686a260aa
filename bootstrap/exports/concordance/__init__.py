"""Finding the pairs that hold a phrase."""
