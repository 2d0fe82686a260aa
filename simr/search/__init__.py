"""SIMR itself: points of correspondence, chains, and the map through them."""
