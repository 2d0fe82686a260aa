"""The files that a run leaves in its output folder. The same input gives the same bytes."""

from bootstrap.writers.alignment import extensions, write_alignment
from bootstrap.writers.rounds import write_rounds

__all__ = ["extensions", "write_alignment", "write_rounds"]
