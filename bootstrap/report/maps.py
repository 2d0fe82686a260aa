"""A document's maps as deviation from the main diagonal, and the gaps to mark on them."""

import heapq
import math
from collections.abc import Iterable

import numpy as np

from bootstrap.report.budget import MAX_MARKS, MIN_STATIONS, STATIONS
from db.records import JSON
from simr.alignment import Alignment, Gap
from simr.arrays import Floats
from simr.boxes import Boxes
from simr.geometry import BitextMap, rotate


def map_view(maps: Iterable[BitextMap], chosen: Alignment, documents: int) -> dict[str, JSON]:
    """One curve for each round, for one of so many `documents`, and the chosen round's longest gaps."""
    stations = np.linspace(0, 1, max(STATIONS // documents, MIN_STATIONS))
    gaps = list(chosen.gaps())
    marked = heapq.nlargest(MAX_MARKS, gaps, key=lambda gap: gap.end - gap.start)
    extents = positions_of(chosen.map, Boxes.of(np.array([_span_of(gap) for gap in marked]).reshape(-1, 4)))
    return {
        "curves": [_deviation(bitext_map, stations).round(1).tolist() for bitext_map in maps],
        "gaps": [
            gap._asdict() | {"extent": extent} for gap, extent in zip(marked, extents.tolist(), strict=True)
        ],
        "gapCount": len(gaps),
    }


def positions_of(bitext_map: BitextMap, spans: Boxes) -> Floats:
    """Where each bead begins and ends along the diagonal, from 0 to 1: by its source, if it has one."""
    source, target = spans
    has_source = np.diff(source) > 0
    x = np.where(has_source, source, bitext_map.source_at(target))
    y = np.where(has_source, bitext_map.target_at(source), target)
    along, _ = rotate(np.stack([x, y], axis=-1), bitext_map.terminus)
    return (along / math.hypot(*bitext_map.terminus)).reshape(-1, 2).round(6)


def _deviation(bitext_map: BitextMap, stations: Floats) -> Floats:
    along, across = rotate(bitext_map.points, bitext_map.terminus)
    return np.interp(stations * along[-1], along, across)


def _span_of(gap: Gap) -> tuple[int, int, int, int]:
    return (gap.start, gap.end, 0, 0) if gap.side == "source" else (0, 0, gap.start, gap.end)
