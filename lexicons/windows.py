"""The stretches of text within which words are counted as occurring together.

They are beads where SIMR's chains vouch for the map, and grow as wide as its doubt elsewhere.
"""

import numpy as np

from simr.arrays import Ints, offsets_of, ranges
from simr.axes.half import Half
from simr.mapping import Mapping
from simr.refinement.plain import cut_along

# A window spans this many standard deviations of the map's error.
# Wider holds more true pairs, and more false.
WIDTH_IN_DOUBTS = 4.0
# In characters, with both texts scaled to one length. Below the first, beads are trusted as they are;
# windows above the second are divided, because the work in one grows with the square of its size.
TRUSTED_WIDTH, MAX_WIDTH = 150.0, 2500.0


def windows_along(mapping: Mapping, source: Half, target: Half) -> Ints:
    """Rows of (source start, source end, target start, target end)."""
    recognition = mapping.recognition
    if mapping.method == "given":
        return _divided(mapping.alignment.spans()[mapping.alignment.paired], recognition.slope**0.5)
    # With hardly any chains the beads are guesses, and the line through those few is the safer one.
    is_traced = mapping.relatedness.short or mapping.relatedness.traced
    alignment = mapping.alignment if is_traced else cut_along(recognition, source, target)
    spans, paired, scale = alignment.spans(), alignment.paired, recognition.slope**0.5
    main = spans[paired & ~alignment.moved]
    width = np.minimum(WIDTH_IN_DOUBTS * recognition.doubt_at(main[:, :2].mean(axis=1)), MAX_WIDTH / 2)
    share = np.where(
        width > TRUSTED_WIDTH, np.minimum((main[:, 1] - main[:, 0]) * scale / np.maximum(width, 1), 1), 1
    )
    skipped = np.maximum((main[1:, 0] - main[:-1, 1]) * scale, (main[1:, 2] - main[:-1, 3]) / scale)
    opens = np.diff(np.floor(np.cumsum(share) - share + 1e-6), prepend=-1) > 0
    opens[1:] |= (share[1:] == 1) | (skipped > width[1:])
    windows = main[opens]
    windows[:, 1::2] = main[np.roll(opens, -1), 1::2]
    return _divided(np.vstack([windows, spans[paired & alignment.moved]]), scale)


def _divided(windows: Ints, scale: float) -> Ints:
    sizes = windows[:, 1::2] - windows[:, ::2]
    parts = np.ceil(np.max(sizes * [scale, 1 / scale], axis=1, initial=1) / MAX_WIDTH).astype(np.int64)
    whole, part = np.repeat(np.arange(len(windows)), parts), ranges(np.zeros_like(parts), parts)
    divided = np.empty((offsets_of(parts)[-1], 4), np.int64)
    for end in range(2):
        divided[:, end::2] = windows[whole, ::2] + sizes[whole] * (part + end)[:, None] // parts[whole, None]
    return divided
