"""The files that a job leaves in its output folder. The same input gives the same bytes."""
