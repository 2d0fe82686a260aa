"""All that a job reads before it starts work: documents, gold, seeds and a profile."""
