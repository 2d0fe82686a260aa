"""A run judged in a sentence or two. Code and copies align with no trouble, so they earn it nothing."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from bootstrap.exports.memory import Tally
from bootstrap.exports.wording import counted, reasons
from bootstrap.loop.stopping import error_of
from db import Round


class Grade(NamedTuple):
    """What a run must reach to earn a name. These are rules of thumb."""

    name: str
    opening: str
    max_error: float
    min_coverage: float
    max_doubtful: float
    max_unpaired: float


# Errors of 25 and 100 characters are roughly a clause, and a sentence or two.
SOUND = Grade("sound", "The alignment looks sound", 25, 0.8, 0.1, 0.25)
MIXED = Grade("mixed", "The alignment needs checking", 100, 0.4, 0.4, 1.0)
# What a translator may have to see to, unlike code, numbers and repeats.
_NAMED = ("doubtful", "copy", "untranslated")


class Verdict(NamedTuple):
    grade: str
    sentence: str


def verdict_on(chosen: Round, tally: Tally, unused_files: int) -> Verdict:
    """`unused_files` also counts the documents that gave it nothing."""
    error, doubtful = error_of(chosen, by_gold=True), tally.kinds["doubtful"]
    judged = tally.kept + tally.kinds["duplicate"] + doubtful
    earned = (
        (grade.name, grade.opening)
        for grade in (SOUND, MIXED)
        if tally.kept
        and error <= grade.max_error
        and chosen.coverage >= grade.min_coverage
        and doubtful <= grade.max_doubtful * judged
        and max(tally.unpaired_shares) <= grade.max_unpaired
    )
    name, opening = next(earned, ("poor", "The alignment is unreliable"))
    memory = f"the clean memory has {counted(tally.kept, 'translation')}"
    findings = [memory, *_warnings(chosen, error, tally)]
    sentences = [f"{opening}: {'; '.join(findings)}."]
    if named := {kind: count for kind, count in tally.left_out.items() if kind in _NAMED}:
        sentences.append(f"It leaves out {reasons(named)}.")
    if unused_files:
        sentences.append(f"{counted(unused_files, 'input')} gave it nothing.")
    return Verdict(name, " ".join(sentences))


def _warnings(chosen: Round, error: float, tally: Tally) -> Iterator[str]:
    for side, share in zip(("source", "target"), tally.unpaired_shares, strict=True):
        if share > SOUND.max_unpaired:
            yield f"{share:.0%} of the {side} is unpaired"
    if chosen.coverage < SOUND.min_coverage:
        yield f"matching words span only {chosen.coverage:.0%} of the text"
    if not math.isfinite(error):
        yield "the map's error is unknown"
    elif chosen.gold_rms is not None:
        yield f"the map is off by {error:,.1f} characters against gold"
    elif error > SOUND.max_error:
        yield f"the map is off by an estimated {error:,.1f} characters"
