"""From word links to a run's final entries: words, terms of several words, and names."""
