"""One module for each thing that a user asks for, from paths to results."""
