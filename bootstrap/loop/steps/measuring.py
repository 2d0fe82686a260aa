"""How far a round's maps lie from gold, and from those of the round before."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from bootstrap.loop.round import Loop
from bootstrap.workers import PerDocument, Workers
from simr.alignment import Alignment
from simr.arrays import Floats
from simr.estimation import samples

Alignments = PerDocument[list[Alignment]]


def gold_errors(loop: Loop, alignments: Alignments, gold: list[Floats | None]) -> Floats | None:
    """The error at each true point of the documents that have some."""
    if all(points is None for points in gold):
        return None
    held = alignments & loop.workers.hold(loop.bundles.grouped(gold))
    return np.concatenate(list(chain(*loop.workers.gather(_errors, None, held))))


def movements(workers: Workers, alignments: Alignments, previous: Alignments) -> list[float]:
    """Each map's mean squared distance from the previous one."""
    return list(chain(*workers.gather(_movements, None, alignments & previous)))


def _errors(_: None, alignments: list[Alignment], gold: Sequence[Floats | None]) -> list[Floats]:
    return [
        each.map.errors(points) for each, points in zip(alignments, gold, strict=True) if points is not None
    ]


def _movements(_: None, alignments: list[Alignment], previous: list[Alignment]) -> list[float]:
    pairs = zip(alignments, previous, strict=True)
    return [float(np.mean(before.map.errors(samples(now.map)) ** 2)) for now, before in pairs]
