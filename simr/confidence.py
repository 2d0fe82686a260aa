"""The probability that a pair is right, in place and in meaning."""

from simr.arrays import Floats
from simr.axes.axis import Axis
from simr.boxes import Boxes
from simr.matching.predicate import MatchingPredicate
from simr.refinement.rescoring import IndexedText, Stretches, word_log_odds
from simr.refinement.word_evidence import word_odds_of


def log_odds_of(
    pairs: Boxes, source: Axis, target: Axis, predicate: MatchingPredicate, slope: float
) -> Floats:
    """What the words of each pair say for it."""
    x_odds, y_odds = word_odds_of(source, target, predicate, slope)
    x, y = IndexedText.of(source, x_odds, slope**0.5), IndexedText.of(target, y_odds, slope**-0.5)
    return word_log_odds(x, y, Stretches.of(source, pairs.source), Stretches.of(target, pairs.target))
