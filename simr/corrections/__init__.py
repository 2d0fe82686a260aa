"""What a person has said about a bitext's beads, and how that changes an alignment of it."""

from simr.corrections.applying import Corrected, corrected
from simr.corrections.correction import NOTHING, Correction, in_force
from simr.corrections.order import anchors_of

__all__ = ["NOTHING", "Corrected", "Correction", "anchors_of", "corrected", "in_force"]
