"""The cuts that one round offers in a text, which divide it into pieces for the beads to group."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints, covered, rows_of
from simr.axes.boundaries import Boundaries
from simr.axes.gap_kinds import Role
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.cores import both
from simr.geometry import BitextMap
from simr.refinement.model import MAX_SEGMENTS, BeadModel, kind_keys

# Soft cuts less likely than this are not offered. Lower finds more lost sentence ends, and takes longer.
MIN_CHANCE = 0.08
# Sizes are in characters, with both texts scaled to one length. A longer stretch with no firm cut is
# offered its likeliest gaps: closely if the other text has sentences to match, else just to keep pairs short.
LONGEST_SEGMENT = 450.0
CLOSE_SPACING, WIDE_SPACING = 20.0, 70.0
# Past this size, what stands between two stops is taken for several sentences.
LONGEST_SENTENCE = 1000.0
# A gap that looks like an end with no stop, as a headline's is, is offered if one this near faces it.
UNMARKED_REACH = 40.0
# The most pieces on one side of a bead, and the size taken for a segment where firm cuts are fewer than that.
MAX_PIECES, USUAL_SEGMENT = 20, 250.0
# Translators seldom join paragraphs, so a cut between two gains this. More leaves their notes unpaired,
# and also half of a sentence that a page's end cut.
PARAGRAPH_BONUS = 2.5
# No kind of gap is so sure, either way, that the words cannot overrule it.
CHANCE_RANGE = 0.002, 0.995


class Cuts(NamedTuple):
    """Cuts 0 to n around n pieces; piece p runs from `resume[p]` to `at[p + 1]`.

    `score` is what making a cut adds to a path's log-odds, `token` counts the axis's tokens
    before it, and `key` names its kind. Its `role` and `look` are its gap's. No bead runs
    across a `wall`.
    """

    at: Ints
    resume: Ints
    firm: Flags
    chance: Floats
    score: Floats
    token: Ints
    key: Ints
    role: Ints
    look: Ints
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
    source: PreparedText, target: PreparedText, bitext_map: BitextMap, slope: float, model: BeadModel
) -> Sides[Cuts]:
    texts, scales = (source, target), (slope**0.5, slope**-0.5)
    bare = [_in_long_stretch(text.boundaries, scale) for text, scale in zip(texts, scales, strict=True)]
    spacing = WIDE_SPACING if all(2 * flags.sum() > len(flags) for flags in bare) else CLOSE_SPACING
    x, y = (text.boundaries.start[text.boundaries.role == Role.UNMARKED] for text in texts)
    facing = bitext_map.source_at(y), bitext_map.target_at(x)

    def cuts_of(side: int) -> Cuts:
        boundaries, scale = texts[side].boundaries, scales[side]
        chances = model.chances(boundaries, side)
        offered = (boundaries.firm | (chances >= MIN_CHANCE))[boundaries.kind]
        offered[_likeliest(boundaries, chances, bare[side], spacing / scale)] = True
        near = np.searchsorted(
            boundaries.start, facing[side][:, None] + np.array([-1, 1]) * UNMARKED_REACH / scale
        )
        offered |= covered(near, len(offered)) & (boundaries.role == Role.UNMARKED)
        return _cuts(texts[side], side, offered, chances, scale)

    return both(lambda: cuts_of(0), lambda: cuts_of(1))


def _likeliest(boundaries: Boundaries, chances: Floats, among: Flags, spacing: float) -> Ints:
    """Of some gaps, the likeliest in each stretch of that size."""
    gaps = np.flatnonzero(among)
    bucket = boundaries.start[gaps] // spacing
    ranked = np.lexsort((-chances[boundaries.kind[gaps]], bucket))
    return gaps[ranked[np.diff(bucket, prepend=-1) > 0]]


def pieces_per_bead(cuts: Cuts, other: Cuts, scaled_length: float) -> int:
    """How many pieces one side of a bead may need: more where soft cuts abound."""
    segments = max(cuts.firm.sum(), other.firm.sum(), scaled_length / USUAL_SEGMENT)
    return int(np.clip(round((MAX_SEGMENTS - 1) * len(cuts.at) / segments), MAX_SEGMENTS, MAX_PIECES))


def _in_long_stretch(boundaries: Boundaries, scale: float) -> Flags:
    firm = boundaries.firm[boundaries.kind]
    edges, _ = boundaries.edges(np.flatnonzero(firm))
    return ~firm & (np.diff(edges) * scale > LONGEST_SEGMENT)[np.cumsum(firm)]


def _cuts(text: PreparedText, side: int, offered: Flags, chances: Floats, scale: float) -> Cuts:
    """The offered gaps, as the text's marks allow. `chances` go by kind."""
    boundaries = text.boundaries
    anchors, code = (text.gaps_around(spans) for spans in (text.marks.anchors, text.marks.code))
    walls = np.zeros(len(offered) + 2, dtype=bool)
    walls[text.walls()] = True
    if text.lines is not None:
        code = code[:0]
    inside = covered(np.vstack([anchors, code]) - np.array([0, 1]), len(offered))
    gaps = np.flatnonzero((offered & ~inside) | walls[1:-1])
    kind = boundaries.kind[gaps]
    firm, chance = boundaries.firm[kind], np.clip(chances[kind], *CHANCE_RANGE)
    # Bead shapes already account for the average firm cut, so a firm cut scores by how it differs from that.
    usual = chance[firm].mean() if firm.any() else 0.5
    score = np.log(chance / (1 - chance)) - np.where(firm, np.log(usual / (1 - usual)), 0)
    if text.lines is None:
        score += PARAGRAPH_BONUS * (boundaries.role[gaps] == Role.PARAGRAPH)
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
        np.where(wall | _unpunctuated(at, role, scale), np.maximum(role, Role.END), role),
        np.pad(boundaries.look[gaps], 1),
        wall,
    )


def _unpunctuated(at: Ints, role: Ints, scale: float) -> Flags:
    """The cuts in stretches too long to be one sentence, where any may be an end."""
    is_end = role >= Role.END
    lengths = np.append(np.diff(at[is_end]), 0) * scale
    return lengths[np.cumsum(is_end) - 1] > LONGEST_SENTENCE
