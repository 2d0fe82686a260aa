"""The stretches of text within which words are counted as occurring together.

They are beads where SIMR's chains vouch for the map, and grow as wide as its likely error elsewhere.
"""

import numpy as np

from lexicons.word_alignment.sentences import in_words
from simr.alignment import Alignment
from simr.arrays import Flags, Ints, offsets_of, ranges, rows_of
from simr.axes.axis import WORD, Axis
from simr.axes.documents import Documents
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.kernel import tight_kernel
from simr.mapping import Mapping
from simr.refinement.plain import cut_along
from simr.search.recogniser import Recognition
from simr.tally import find

# A window spans this many standard deviations of the map's error.
# Wider holds more true pairs, and more false.
WIDTH_IN_SPREADS = 4.0
# In characters, with both texts scaled to one length. Below the first, beads are trusted as they are;
# windows above the second are divided, because the work in one grows with the square of its size.
TRUSTED_WIDTH, MAX_WIDTH = 150.0, 2500.0
# The word-alignment model passes over pairs that are less sure than this,
# and those with this share of their source words and signs repeated in the target.
MIN_CONFIDENCE, COPIED_SHARE = 0.3, 0.9


def windows_along(mapping: Mapping, source: PreparedText, target: PreparedText) -> Boxes:
    recognition, scale = mapping.recognition, mapping.recognition.slope**0.5
    if mapping.method == "given":
        return divided(rows_of(mapping.alignment.boxes(), mapping.alignment.paired), scale)
    # With hardly any chains the beads are guesses, and the line through those few is the safer one.
    is_traced = np.array([each.short or each.traced for each in mapping.relatedness])
    guides = [(mapping.alignment, is_traced)]
    if not is_traced.all():
        guides.append((cut_along(recognition, source, target), ~is_traced))
    windows = Boxes.joined(
        in_documents(_grouped(alignment, recognition, source.documents), chosen, (source, target))
        for alignment, chosen in guides
    )
    return divided(windows, scale)


def in_documents(windows: Boxes, chosen: Flags, texts: Sides[PreparedText]) -> Boxes:
    """The windows that lie wholly in one of the chosen documents."""
    first, *others = (
        column
        for text, spans in zip(texts, windows, strict=True)
        for column in text.documents.at(spans - (0, 1)).T
    )
    return rows_of(windows, chosen[first] & np.all(first == others, axis=0))


def _grouped(alignment: Alignment, recognition: Recognition, source: Documents) -> Boxes:
    spans, paired, scale = alignment.boxes(), alignment.paired, recognition.slope**0.5
    main = rows_of(spans, paired & ~alignment.moved)
    width = np.minimum(WIDTH_IN_SPREADS * recognition.spread_at(main.source.mean(axis=1)), MAX_WIDTH / 2)
    share = np.where(
        width > TRUSTED_WIDTH, np.minimum(np.diff(main.source)[:, 0] * scale / np.maximum(width, 1), 1), 1
    )
    skipped_source, skipped_target = (main.starts[1:] - main.stops[:-1]).T
    opens = np.diff(np.floor(np.cumsum(share) - share + 1e-6), prepend=-1) > 0
    opens[1:] |= (share[1:] == 1) | (np.maximum(skipped_source * scale, skipped_target / scale) > width[1:])
    opens[1:] |= np.diff(source.at(main.source[:, 0])) > 0
    windows = Boxes.between(main.starts[opens], main.stops[np.roll(opens, -1)])
    return Boxes.joined([windows, rows_of(spans, paired & alignment.moved)])


def divided(windows: Boxes, scale: float) -> Boxes:
    """The windows, with those that are too wide cut along their diagonals."""
    sizes = windows.sizes
    parts = np.ceil(np.max(sizes * [scale, 1 / scale], axis=1, initial=1) / MAX_WIDTH).astype(np.int64)
    whole, part = np.repeat(np.arange(windows.number), parts), ranges(np.zeros_like(parts), parts)
    starts, stops = (
        windows.starts[whole] + sizes[whole] * (part + end)[:, None] // parts[whole, None] for end in range(2)
    )
    return Boxes.between(starts, stops)


def translating(windows: Boxes, mapping: Mapping, texts: Sides[PreparedText], twins: Ints) -> Boxes:
    """The windows that are probably translations, and neither copies nor code.

    `twins` holds the target term that is spelled as each source term is, or -1.
    """
    alignment, (source, target) = mapping.alignment, texts
    if not windows.number:
        return windows
    beads = alignment.boxes().source[alignment.paired]
    sizes = np.diff(beads)[:, 0]
    sure_so_far = np.repeat(
        offsets_of(sizes * (alignment.confidence[alignment.paired] >= MIN_CONFIDENCE)), 2
    )[1:-1]
    sure = np.diff(np.interp(windows.source, beads.ravel(), sure_so_far))[:, 0] if len(beads) else 0
    is_sure = 2 * sure >= np.diff(windows.source)[:, 0]
    code = source.offsets.compose_spans(source.marks.code), target.offsets.compose_spans(target.marks.code)
    is_prose = ~windows.overlap(code) & ~_are_copies(windows, (source.axis, target.axis), twins)
    return rows_of(windows, is_sure & is_prose)


def _are_copies(windows: Boxes, axes: Sides[Axis], twins: Ints) -> Flags:
    words = in_words(*axes, windows)
    source, target = (axis.term.compress(axis.words == WORD) for axis in axes)
    source = find(axes[1].terms, twins[axes[0].terms]).astype(np.int32)[source]
    copied = np.zeros(windows.number, np.int64)
    _count_copied(source, target, words.rows(), np.full(len(axes[1].terms) + 1, -1), copied)
    return copied >= COPIED_SHARE * np.diff(words.source)[:, 0]


@tight_kernel
def _count_copied(source: Ints, target: Ints, windows: Ints, last_seen: Ints, copied: Ints) -> None:
    """Both texts' words are target terms, or -1. `last_seen` notes each term's latest window."""
    for window in range(len(windows)):
        for term in target[windows[window, 2] : windows[window, 3]]:
            last_seen[term] = window
        for term in source[windows[window, 0] : windows[window, 1]]:
            copied[window] += last_seen[term] == window
