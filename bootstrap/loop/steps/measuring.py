"""How far a round's maps lie from gold, and from those of the round before."""

import numpy as np

from bootstrap.workers import PerDocument, Workers
from simr.alignment import Alignment
from simr.arrays import Floats
from simr.estimation import samples


def gold_errors(
    workers: Workers, alignments: PerDocument[Alignment], gold: list[Floats | None]
) -> Floats | None:
    """The error at each true point of the documents that have some."""
    if all(points is None for points in gold):
        return None
    return np.concatenate(list(workers.gather(_errors, None, alignments & workers.hold(gold))))


def movements(
    workers: Workers, alignments: PerDocument[Alignment], previous: PerDocument[Alignment] | None
) -> list[float]:
    """Each map's mean squared distance from the previous one."""
    return (
        list(workers.gather(_movement, None, alignments & previous)) if previous else [0.0] * len(alignments)
    )


def _errors(_: None, alignment: Alignment, points: Floats | None) -> Floats:
    return np.zeros(0) if points is None else alignment.map.errors(points)


def _movement(_: None, alignment: Alignment, previous: Alignment) -> float:
    return float(np.mean(previous.map.errors(samples(alignment.map)) ** 2))
