"""The usual ways of making one set of links out of the two directions' (Koehn and others 2005)."""

from __future__ import annotations

import numpy as np

from lexicons.word_alignment import Symmetrisation
from lexicons.word_alignment.inference import MIN_PROBABILITY, WordLinks
from simr.arrays import Flags, rows_of
from simr.boxes import Boxes

Link = tuple[int, int]
_NEIGHBOURS = ((-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (-1, 1), (1, -1), (1, 1))


def symmetrised(links: WordLinks, lines: Boxes, method: Symmetrisation) -> list[list[Link]]:
    """Each line's links in order, with its words counted from 0."""
    forward, reverse = links.forward > 0.5, links.reverse > 0.5
    plain = {
        Symmetrisation.AGREEMENT: links.probability > MIN_PROBABILITY,
        Symmetrisation.FORWARD: forward,
        Symmetrisation.REVERSE: reverse,
        Symmetrisation.INTERSECTION: forward & reverse,
        Symmetrisation.UNION: forward | reverse,
    }
    if method in plain:
        return _by_line(links, plain[method], lines)
    directions = zip(_by_line(links, forward, lines), _by_line(links, reverse, lines), strict=True)
    return [grown(*line, method) for line in directions]


def grown(forward: list[Link], reverse: list[Link], method: Symmetrisation) -> list[Link]:
    """The intersection, with those links of the union that touch it and link a word that had none."""
    kept = set(forward).intersection(reverse)
    sources, targets = {x for x, _ in kept}, {y for _, y in kept}

    def keep(x: int, y: int) -> None:
        kept.add((x, y))
        sources.add(x)
        targets.add(y)

    others = {*forward, *reverse} - kept
    frontier = sorted(kept) if others else []
    for at_x, at_y in frontier:
        for x, y in ((at_x + right, at_y + up) for right, up in _NEIGHBOURS):
            if (x, y) in others and (x not in sources or y not in targets):
                keep(x, y)
                frontier.append((x, y))
    if method != Symmetrisation.GROW_DIAG:
        enough = all if method == Symmetrisation.GROW_DIAG_FINAL_AND else any
        for x, y in (*forward, *reverse):
            if enough((x not in sources, y not in targets)):
                keep(x, y)
    return sorted(kept)


def _by_line(links: WordLinks, chosen: Flags, lines: Boxes) -> list[list[Link]]:
    links = rows_of(links, chosen)
    links = rows_of(links, np.lexsort((links.target, links.source)))
    first, stop = np.searchsorted(links.source, lines.source).T
    x, y = (np.column_stack([links.source, links.target]) - np.repeat(lines.starts, stop - first, axis=0)).T
    pairs = list(zip(x.tolist(), y.tolist(), strict=True))
    return [pairs[start:end] for start, end in zip(first.tolist(), stop.tolist(), strict=True)]
