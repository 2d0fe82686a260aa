"""When to stop, and which round to keep."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from db.records import Round
from simr.arrays import Ints
from simr.search.recogniser import MIN_COVERAGE, SURE_COVERAGE

StopReason = Literal["converged", "oscillating", "max-rounds"]

# A round must beat the best before it by this share, and by this many characters, to count as progress.
MIN_GAIN, MIN_GAIN_CHARACTERS = 0.05, 0.1
# The lexicon has settled when a round without progress changes less than this share of it. If any round
# changes less than the second share, the next would map with the same predicate, so it is not played.
SETTLED_SHARE, STILL_SHARE = 0.04, 0.01
# Rounds without progress after which an unsettled lexicon is no reason to go on.
PATIENCE = 3


def error_of(figures: Round, by_gold: bool) -> float:
    return figures.gold_rms if by_gold and figures.gold_rms is not None else figures.estimated_error


def best_round(rounds: Sequence[Round], by_gold: bool) -> int:
    """The round with the least error; of equals the later, whose lexicon has had more time."""
    if any(figures.coverage >= SURE_COVERAGE for figures in rounds):
        # A map with hardly a chain is a guess, and so is the estimate of its error.
        rounds = [figures for figures in rounds if figures.coverage >= MIN_COVERAGE]
    return min(reversed(rounds), key=lambda figures: error_of(figures, by_gold)).number


def stop_reason(
    rounds: Sequence[Round], changes: tuple[Ints, Ints], max_rounds: int, by_gold: bool
) -> StopReason | None:
    """`changes` are the keys of the pairs that the last two rounds added or dropped, the latest last."""
    if not rounds:
        return None
    last = rounds[-1]
    idle = _rounds_without_progress([error_of(figures, by_gold) for figures in rounds])
    settled = SETTLED_SHARE if idle else STILL_SHARE
    if last.number and last.gained + last.lost <= settled * last.entries:
        return "converged"
    if idle and 2 * np.isin(changes[1], changes[0]).sum() > len(changes[1]):
        return "oscillating"
    if idle >= PATIENCE:
        return "converged"
    return "max-rounds" if last.number >= max_rounds else None


def _rounds_without_progress(errors: Sequence[float]) -> int:
    idle, best = 0, errors[0]
    for error in errors[1:]:
        idle = 0 if best - error > max(MIN_GAIN * best, MIN_GAIN_CHARACTERS) else idle + 1
        best = min(best, error)
    return idle
