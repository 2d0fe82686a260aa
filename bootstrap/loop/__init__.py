"""The bootstrapping loop: a round, its steps on each document, its state, and when to stop."""
