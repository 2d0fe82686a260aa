"""The stretches of text within which words are counted as occurring together.

They are beads where SIMR's chains vouch for the map, and grow as wide as its likely error elsewhere.
"""

import numpy as np

from simr.arrays import ranges, rows_of
from simr.axes.text import PreparedText
from simr.boxes import Boxes
from simr.mapping import Mapping
from simr.refinement.plain import cut_along

# A window spans this many standard deviations of the map's error.
# Wider holds more true pairs, and more false.
WIDTH_IN_SPREADS = 4.0
# In characters, with both texts scaled to one length. Below the first, beads are trusted as they are;
# windows above the second are divided, because the work in one grows with the square of its size.
TRUSTED_WIDTH, MAX_WIDTH = 150.0, 2500.0


def windows_along(mapping: Mapping, source: PreparedText, target: PreparedText) -> Boxes:
    recognition, scale = mapping.recognition, mapping.recognition.slope**0.5
    if mapping.method == "given":
        return divided(rows_of(mapping.alignment.boxes(), mapping.alignment.paired), scale)
    # With hardly any chains the beads are guesses, and the line through those few is the safer one.
    is_traced = mapping.relatedness.short or mapping.relatedness.traced
    alignment = mapping.alignment if is_traced else cut_along(recognition, source, target)
    spans, paired = alignment.boxes(), alignment.paired
    main = rows_of(spans, paired & ~alignment.moved)
    width = np.minimum(WIDTH_IN_SPREADS * recognition.spread_at(main.source.mean(axis=1)), MAX_WIDTH / 2)
    share = np.where(
        width > TRUSTED_WIDTH, np.minimum(np.diff(main.source)[:, 0] * scale / np.maximum(width, 1), 1), 1
    )
    skipped_source, skipped_target = (main.starts[1:] - main.stops[:-1]).T
    opens = np.diff(np.floor(np.cumsum(share) - share + 1e-6), prepend=-1) > 0
    opens[1:] |= (share[1:] == 1) | (np.maximum(skipped_source * scale, skipped_target / scale) > width[1:])
    windows = Boxes.between(main.starts[opens], main.stops[np.roll(opens, -1)])
    return divided(Boxes.joined([windows, rows_of(spans, paired & alignment.moved)]), scale)


def divided(windows: Boxes, scale: float) -> Boxes:
    """The windows, with those that are too wide cut along their diagonals."""
    sizes = windows.sizes
    parts = np.ceil(np.max(sizes * [scale, 1 / scale], axis=1, initial=1) / MAX_WIDTH).astype(np.int64)
    whole, part = np.repeat(np.arange(windows.number), parts), ranges(np.zeros_like(parts), parts)
    starts, stops = (
        windows.starts[whole] + sizes[whole] * (part + end)[:, None] // parts[whole, None] for end in range(2)
    )
    return Boxes.between(starts, stops)
