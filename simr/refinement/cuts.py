"""The cuts that one round offers in a text, which divide it into pieces for the beads to group."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints, covered, rows_of
from simr.axes.boundaries import Boundaries
from simr.axes.gap_kinds import Role
from simr.axes.text import PreparedText
from simr.refinement.model import MAX_SEGMENTS, BeadModel, kind_keys

# Soft cuts less likely than this are not offered. Lower finds more lost sentence ends, and takes longer.
MIN_CHANCE = 0.08
# Sizes are in characters, with both texts scaled to one length. A longer stretch with no firm cut is
# offered its likeliest gaps: closely if the other text has sentences to match, else just to keep pairs short.
LONGEST_SEGMENT = 450.0
CLOSE_SPACING, WIDE_SPACING = 20.0, 70.0
# Past this size, what stands between two stops is taken for several sentences.
LONGEST_SENTENCE = 1000.0
# The most pieces on one side of a bead, and the size taken for a segment where firm cuts are fewer than that.
MAX_PIECES, USUAL_SEGMENT = 20, 250.0
# No kind of gap is so sure, either way, that the words cannot overrule it.
CHANCE_RANGE = 0.002, 0.995


class Cuts(NamedTuple):
    """Cuts 0 to n around n pieces; piece p runs from `resume[p]` to `at[p + 1]`.

    `score` is what making a cut adds to a path's log-odds, `token` counts the axis's tokens
    before it, and `key` names its kind. No bead runs across a `wall`.
    """

    at: Ints
    resume: Ints
    firm: Flags
    chance: Floats
    score: Floats
    token: Ints
    key: Ints
    role: Ints
    wall: Flags

    def spans(self, members: Ints) -> Ints:
        """The start and end offset of the text between each row's two cuts."""
        return np.column_stack([self.resume[members[:, 0]], self.at[members[:, 1]]])

    def firm_inside(self, members: Ints) -> Ints:
        """How many firm cuts lie strictly between each row's two cuts."""
        firm_through = np.cumsum(self.firm)
        return firm_through[members[:, 1] - 1] - firm_through[members[:, 0]]

    def between(self, first: int, last: int) -> Cuts:
        return rows_of(self, slice(first, last + 1))


def offer_cuts(
    source: PreparedText, target: PreparedText, slope: float, model: BeadModel
) -> tuple[Cuts, Cuts]:
    texts, scales = (source, target), (slope**0.5, slope**-0.5)
    bare = [_in_long_stretch(text.boundaries, scale) for text, scale in zip(texts, scales, strict=True)]
    both_bare = all(2 * flags.sum() > len(flags) for flags in bare)
    spacing = WIDE_SPACING if both_bare else CLOSE_SPACING
    x, y = (_cuts(texts[side], side, model, bare[side], spacing, scales[side]) for side in range(2))
    return x, y


def pieces_per_bead(cuts: Cuts, other: Cuts, scaled_length: float) -> int:
    """How many pieces one side of a bead may need: more where soft cuts abound."""
    segments = max(cuts.firm.sum(), other.firm.sum(), scaled_length / USUAL_SEGMENT)
    return int(np.clip(round((MAX_SEGMENTS - 1) * len(cuts.at) / segments), MAX_SEGMENTS, MAX_PIECES))


def _in_long_stretch(boundaries: Boundaries, scale: float) -> Flags:
    firm = boundaries.firm[boundaries.kind]
    edges, _ = boundaries.edges(np.flatnonzero(firm))
    return ~firm & (np.diff(edges) * scale > LONGEST_SEGMENT)[np.cumsum(firm)]


def _cuts(text: PreparedText, side: int, model: BeadModel, bare: Flags, spacing: float, scale: float) -> Cuts:
    boundaries = text.boundaries
    chances, firm_kinds = model.chances(boundaries, side), boundaries.firm
    offered = (firm_kinds | (chances >= MIN_CHANCE))[boundaries.kind]
    fillers = np.flatnonzero(bare)
    bucket = boundaries.start[fillers] // (spacing / scale)
    ranked = np.lexsort((-chances[boundaries.kind[fillers]], bucket))
    offered[fillers[ranked[np.diff(bucket, prepend=-1) > 0]]] = True

    anchors, code = (text.gaps_around(spans) for spans in (text.marks.anchors, text.marks.code))
    walls = np.zeros(len(offered) + 2, dtype=bool)
    walls[np.vstack([anchors, code, text.gaps_around(text.marks.units)])] = True
    if text.lines is not None:
        code = code[:0]
    inside = covered(np.vstack([anchors, code]) - np.array([0, 1]), len(offered))
    gaps = np.flatnonzero((offered & ~inside) | walls[1:-1])
    kind = boundaries.kind[gaps]
    firm, chance = firm_kinds[kind], np.clip(chances[kind], *CHANCE_RANGE)
    # Bead shapes already account for the average firm cut, so a firm cut scores by how it differs from that.
    usual = chance[firm].mean() if firm.any() else 0.5
    score = np.log(chance / (1 - chance)) - np.where(firm, np.log(usual / (1 - usual)), 0)
    at, resume = boundaries.edges(gaps)
    wall = np.pad(walls[1:-1][gaps], 1)
    role = np.pad(boundaries.role[gaps], 1, constant_values=Role.END)
    return Cuts(
        at,
        resume,
        np.pad(firm, 1, constant_values=True) | wall,
        np.pad(chance, 1, constant_values=1.0),
        np.pad(score, 1) * ~wall,
        text.axis.tokens_before(at),
        np.pad(kind_keys(boundaries, side)[kind], 1, constant_values=-1),
        np.where(wall | _unpunctuated(at, role, scale), Role.END, role),
        wall,
    )


def _unpunctuated(at: Ints, role: Ints, scale: float) -> Flags:
    """The cuts in stretches too long to be one sentence, where any may be an end."""
    is_end = role == Role.END
    lengths = np.append(np.diff(at[is_end]), 0) * scale
    return lengths[np.cumsum(is_end) - 1] > LONGEST_SENTENCE
