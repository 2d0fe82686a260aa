"""Low-level file reading, shared by the lexicon formats and the document readers."""
