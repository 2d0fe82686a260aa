"""Pairs of runs that the word links allow to be translations, and the choice among those that compete.

A match holds at least one link between content words, and no such link leaves it. Matches with the same
links differ in the unlinked words at their edges: 상대경로 faces "relative", or "relative path".
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.glossary.runs import MAX_TOKENS, Runs
from lexicons.word_alignment.inference import MIN_PROBABILITY, WordLinks
from simr.arrays import Flags, Floats, Ints, rows_of
from simr.bitext import Sides
from simr.cores import both
from simr.kernel import helper, tight_kernel
from simr.tally import best_rows

# Each further word adds this share to a match's strength, so that in a near tie the whole term wins.
LENGTH_BONUS = 0.1
_BONUSES = (1 + LENGTH_BONUS) ** np.arange(2 * MAX_TOKENS + 1)
# An unlinked word leans on the one that emitted it with this probability. Leaving it out of that word's
# match keeps this share of the match's strength.
LEANING_PROBABILITY, PARTIAL_SHARE = 0.5, 0.6


class Matches(NamedTuple):
    """Each match's place in either text's runs. Those of one `group` hold the same links.

    A match `is_partial` if a word next to it has no partner but in it.
    """

    source: Ints
    target: Ints
    group: Ints
    is_partial: Flags

    @classmethod
    def blank(cls, number: int) -> Matches:
        return cls._make([*np.zeros((3, number), np.int32), np.zeros(number, dtype=bool)])


class _Text(NamedTuple):
    """One side's runs; and by word, how many runs and links begin before it, and the word it leans on."""

    start: Ints
    stop: Ints
    runs_before: Ints
    links_before: Ints
    leaning: Ints


def find_matches(runs: Sides[Runs], links: WordLinks, is_content: Sides[Flags]) -> Matches:
    """`is_content` goes by word. A link of a function word or a sign is a match by itself."""
    is_likely = links.probability > MIN_PROBABILITY
    of_content = is_content[0][links.source] & is_content[1][links.target]
    sure = _one_to_one(rows_of(links, is_likely & of_content))
    others = np.flatnonzero(is_likely & ~of_content)[::-1]

    def text_of(side: int) -> _Text:
        leaning, linked = _leaning(side, links, is_content), (sure.source, sure.target)[side]
        leaning[linked] = -1
        runs_before, links_before = (
            _counts_before(words, len(is_content[side])) for words in (runs[side].start, linked)
        )
        return _Text(runs[side].start, runs[side].stop, runs_before, links_before, leaning)

    source, target = both(lambda: text_of(0), lambda: text_of(1))
    x = runs[0].alone(len(is_content[0]))[links.source[others]]
    y = runs[1].alone(len(is_content[1]))[links.target[others]]
    are_runs = (x >= 0) & (y >= 0)
    alone = x[are_runs], y[are_runs]

    def match_into(found: Matches) -> int:
        return _match(source, target, sure.target, alone, np.full((2 * MAX_TOKENS, 2), -1), found)

    matches = Matches.blank(match_into(Matches.blank(0)))
    match_into(matches)
    return matches


def winners(matches: Matches, runs: Sides[Runs], strength: Floats) -> Matches:
    """The strongest match of each group; of equals, the shortest."""
    best = np.full(matches.group.max(initial=-1) + 1, -1, np.int32)
    _choose(matches, (runs[0].lengths, runs[1].lengths), strength, best)
    return rows_of(matches, best)


@tight_kernel
def _choose(matches: Matches, lengths: Sides[Ints], strength: Floats, best: Ints) -> None:
    for match, group in enumerate(matches.group):
        merit = _merit(matches, lengths, strength, match)
        if best[group] < 0 or merit > _merit(matches, lengths, strength, best[group]):
            best[group] = match


@helper
def _merit(
    matches: Matches, lengths: Sides[Ints], strength: Floats, match: int
) -> tuple[float, int, int, int]:
    target_words = lengths[1][matches.target[match]]
    words = lengths[0][matches.source[match]] + target_words
    share = PARTIAL_SHARE if matches.is_partial[match] else 1.0
    return strength[match] * _BONUSES[words] * share, -words, -target_words, matches.target[match]


@tight_kernel
def _match(
    source: _Text, target: _Text, partners: Ints, alone: Sides[Ints], latest: Ints, found: Matches
) -> int:
    """Note as many matches as there is room for, and count them all. `partners` are the links' targets.

    For each sort of group, `latest` has the first link and the number of the last one that was begun.
    """
    count, groups = 0, len(alone[0])
    for link in range(len(alone[0])):
        count = _note(source, target, alone[0][link], alone[1][link], link, found, count)
    for x in range(len(source.start)):
        first, length = source.links_before[source.start[x]], source.stop[x] - source.start[x]
        held = source.links_before[source.stop[x]] - first
        if not held or length > MAX_TOKENS:
            continue
        lowest = highest = partners[first]
        for link in range(first + 1, first + held):
            lowest, highest = min(lowest, partners[link]), max(highest, partners[link])
        for y in range(target.runs_before[max(highest + 1 - MAX_TOKENS, 0)], target.runs_before[lowest + 1]):
            start, stop = target.start[y], target.stop[y]
            if highest < stop <= start + MAX_TOKENS and (
                target.links_before[stop] - target.links_before[start] == held
            ):
                # Unlinked words on both sides may translate each other, so such a match has no shorter rival.
                is_wider = length > held and stop - start > held
                sort = 2 * (held - 1) + is_wider
                if latest[sort, 0] != first:
                    latest[sort, 0], latest[sort, 1], groups = first, groups, groups + 1
                count = _note(source, target, x, y, latest[sort, 1], found, count)
    return count


@helper
def _note(source: _Text, target: _Text, x: int, y: int, group: int, found: Matches, count: int) -> int:
    if count < len(found.group):
        found.source[count], found.target[count], found.group[count] = x, y, group
        found.is_partial[count] = _is_leant_on(target, y, source, x) or _is_leant_on(source, x, target, y)
    return count + 1


@helper
def _is_leant_on(text: _Text, run: int, other: _Text, facing: int) -> bool:
    """Whether the word before or after the `facing` run leans on a word of the run."""
    before, after = other.leaning[other.start[facing] - 1], other.leaning[other.stop[facing]]
    return bool(text.start[run] <= before < text.stop[run] or text.start[run] <= after < text.stop[run])


def _counts_before(places: Ints, size: int) -> Ints:
    """As `offsets_of` a bincount, without its arrays of 64 bits for each word."""
    counts = np.zeros(size + 1, np.int32)
    np.add.at(counts[1:], places, np.int32(1))
    return np.cumsum(counts, out=counts)


def _leaning(side: int, links: WordLinks, is_content: Sides[Flags]) -> Ints:
    """The word that surely emitted each content word of one side, or -1; and a -1 for past either end."""
    words, emitted = (links.source, links.target), (links.reverse, links.forward)[side]
    leans = np.flatnonzero((emitted >= LEANING_PROBABILITY) & is_content[side][words[side]])
    emitter = np.full(len(is_content[side]) + 1, -1, np.int32)
    emitter[words[side][leans]] = words[1 - side][leans]
    return emitter


def _one_to_one(links: WordLinks) -> WordLinks:
    """The links that are the likeliest of both their words, in source order."""
    of_source, of_target = both(
        lambda: best_rows(links.source, links.probability), lambda: best_rows(links.target, links.probability)
    )
    return rows_of(links, of_source[np.isin(of_source, of_target, kind="table")])
