"""What can be said of a bitext before anything is learned from it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Ints
from simr.axes.text import PreparedText
from simr.estimation import hold_out
from simr.fences import Fences, within
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.search.guide import Guide, find_guide
from simr.search.points import Space
from simr.search.recogniser import SURE_COVERAGE, Recognition, along, held_to, recognise

# A guide that stands out by so many standard deviations is no accident.
SURE_PROMINENCE = 8.0
# So many anchors say that the texts are translations.
SURE_ANCHORS = 2


class Start(NamedTuple):
    """SIMR's result with the pairs known beforehand, and the guide that it needed, if any.

    For each document it is `convincing` if that alone shows the texts to be translations.
    """

    recognition: Recognition
    guide: Guide | None
    fences: Fences
    convincing: Flags


def find_start(
    prior: MatchingPredicate,
    parameters: SearchParameters,
    source: PreparedText,
    target: PreparedText,
    *,
    search: bool,
) -> Start:
    """Only if SIMR finds few chains, and may `search`, is a guide sought. A bundle has seams instead."""
    x, y, fences = source.axis, target.axis, Fences.of(source, target)
    prior = prior.within(x, y)
    predicate, source, target, _ = hold_out(prior, prior, source, target)
    space, terminus = Space.of(source.axis, target.axis, predicate), (x.length, y.length)
    recognition, guide = recognise(space, terminus, parameters, seams=fences.seams), None
    convincing = held_to(fences.seams, recognition).coverage(fences.seams) >= SURE_COVERAGE
    if source.documents.number == 1 and not convincing.item():
        guide = find_guide(x, y) if search and not source.marks.units else None
        convincing[:] = guide is not None and guide.prominence >= SURE_PROMINENCE
        if fences.anchors.number:
            guide = _through_anchors(fences.corners, guide if convincing.item() else None, terminus)
    if guide:
        recognition = along(guide, recognise(space, terminus, parameters, guide))
    vouched = fences.anchors.number >= SURE_ANCHORS
    return Start(held_to(fences.corners, recognition), guide, fences, convincing | vouched)


def _through_anchors(corners: Ints, found: Guide | None, terminus: tuple[int, int]) -> Guide:
    """The line that was found, where the anchors allow it; else their own, carried on to the texts' ends."""
    if found:
        points, slope = found.points[within(corners, found.points)], found.slope
    else:
        slope = _usual_slope(corners)
        direction = np.array([1, slope])
        back, on = np.min(corners[0] / direction), np.min((terminus - corners[-1]) / direction)
        points = np.clip([corners[0] - back * direction, corners[-1] + on * direction], 0, terminus)
    return Guide(np.sort(np.vstack([points, corners]), axis=0), slope, 0.0)


def _usual_slope(points: Ints) -> float:
    """The median over the way between anchors, since some of it may span an omission."""
    width, height = np.diff(points, axis=0).T
    width, height = (side[(width > 0) & (height > 0)] for side in (width, height))
    order = np.argsort(height / width)
    weights = np.cumsum(np.sqrt(width * height)[order])
    return float((height / width)[order][np.searchsorted(weights, weights[-1] / 2)])
