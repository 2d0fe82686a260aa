"""What can be said of a bitext before anything is learned from it."""

from __future__ import annotations

from typing import NamedTuple

from simr.axes.text import PreparedText
from simr.estimation import hold_out
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.search.guide import Guide, find_guide
from simr.search.points import Space
from simr.search.recogniser import SURE_COVERAGE, Recognition, along, recognise


class Start(NamedTuple):
    """SIMR's result with the pairs known beforehand, and the guide that it needed, if any."""

    recognition: Recognition
    guide: Guide | None


def find_start(
    prior: MatchingPredicate, parameters: SearchParameters, source: PreparedText, target: PreparedText
) -> Start:
    x, y = source.axis, target.axis
    prior = prior.within(x, y)
    predicate, source, target, _ = hold_out(prior, prior, source, target)
    space, terminus = Space.of(source.axis, target.axis, predicate), (x.length, y.length)
    recognition = recognise(space, terminus, parameters)
    guide = None if recognition.coverage() >= SURE_COVERAGE else find_guide(x, y)
    return Start(along(guide, recognise(space, terminus, parameters, guide)) if guide else recognition, guide)
