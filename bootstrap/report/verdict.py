"""A run judged in one sentence."""

import math
from typing import NamedTuple

from bootstrap.loop.stopping import error_of
from bootstrap.report.doubts import BeadTotals
from db import Round


class Grade(NamedTuple):
    """What a run must reach to earn a name. These are rules of thumb."""

    name: str
    opening: str
    max_error: float
    min_coverage: float
    max_doubtful: float


# Errors of 25 and 100 characters are roughly a clause, and a sentence or two.
GRADES = (
    Grade("sound", "The alignment looks sound", 25, 0.8, 0.1),
    Grade("mixed", "The alignment needs checking", 100, 0.4, 0.4),
)


class Verdict(NamedTuple):
    grade: str
    sentence: str


def verdict_on(chosen: Round, tally: BeadTotals) -> Verdict:
    error = error_of(chosen, by_gold=True)
    doubtful = tally.doubtful / tally.pairs if tally.pairs else 1.0
    earned = (
        (grade.name, grade.opening)
        for grade in GRADES
        if error <= grade.max_error
        and chosen.coverage >= grade.min_coverage
        and doubtful <= grade.max_doubtful
    )
    name, opening = next(earned, ("poor", "The alignment is unreliable"))
    findings = f"{_error_clause(error, chosen.gold_rms is not None)}, and {_doubt_clause(tally)}"
    if chosen.coverage < GRADES[0].min_coverage:
        findings = f"matching words span only {chosen.coverage:.0%} of the text, {findings}"
    return Verdict(name, f"{opening}: {findings}.")


def _error_clause(error: float, by_gold: bool) -> str:
    if not math.isfinite(error):
        return "the map's error is unknown"
    if by_gold:
        return f"the map is off by {error:,.1f} characters against gold"
    return f"the map is off by an estimated {error:,.1f} characters"


def _doubt_clause(tally: BeadTotals) -> str:
    if not tally.pairs:
        return "no text was paired"
    if not tally.doubtful:
        return "no pair is doubtful"
    return f"{tally.doubtful:,} of {tally.pairs:,} pairs {'is' if tally.doubtful == 1 else 'are'} doubtful"
