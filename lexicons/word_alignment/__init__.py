"""The word-alignment model: two hidden Markov models, one for each direction, trained to agree."""

from enum import StrEnum


class Symmetrisation(StrEnum):
    """How the two directions' links are made one. docs/links.md describes each."""

    AGREEMENT = "agreement"
    FORWARD = "forward"
    REVERSE = "reverse"
    INTERSECTION = "intersection"
    UNION = "union"
    GROW_DIAG = "grow-diag"
    GROW_DIAG_FINAL = "grow-diag-final"
    GROW_DIAG_FINAL_AND = "grow-diag-final-and"
