"""Pairs of runs that the word links allow to be translations, and the choice among those that compete.

A match holds at least one link between content words, and no such link leaves it. Matches with the same
links differ in the unlinked words at their edges: 상대경로 faces "relative", or "relative path".
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.glossary.runs import MAX_TOKENS, Runs
from lexicons.word_alignment.inference import WordLinks
from simr.arrays import Flags, Floats, Ints, offsets_of, ranges, rows_of
from simr.bitext import Sides

# Each further word adds this share to a match's strength, so that in a near tie the whole term wins.
LENGTH_BONUS = 0.1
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


def find_matches(runs: Sides[Runs], links: WordLinks, is_content: Sides[Flags]) -> Matches:
    """`is_content` goes by word. A link of a function word or a sign is a match by itself."""
    leaning = [_leaning(side, links, is_content) for side in (0, 1)]
    links = links.likely()
    of_content = is_content[0][links.source] & is_content[1][links.target]
    sure, others = _one_to_one(rows_of(links, of_content)), rows_of(links, ~of_content)
    places = _places(runs[0], len(is_content[0])), _places(runs[1], len(is_content[1]))
    # How many links lie before each word, and so a link's number in its side's order.
    before = [
        offsets_of(np.bincount(words, minlength=len(flags)))
        for words, flags in zip((sure.source, sure.target), is_content, strict=True)
    ]
    first = before[0][runs[0].start]
    held = before[0][runs[0].stop] - first
    source = np.flatnonzero((held > 0) & (runs[0].lengths <= MAX_TOKENS))
    partners, edges = sure.target[ranges(first[source], held[source])], offsets_of(held[source])[:-1]
    lowest, highest = np.minimum.reduceat(partners, edges), np.maximum.reduceat(partners, edges)

    alone = places[0][1, others.source], places[1][1, others.target]
    found = [(*alone, -1 - np.arange(len(others.source)))]
    for length in range(1, MAX_TOKENS + 1):
        for spare in range(length):
            fits = np.flatnonzero((highest - lowest + spare < length) & (lowest >= spare))
            target = places[1][length, lowest[fits] - spare]
            x, y = source[fits][target >= 0], target[target >= 0]
            is_closed = before[1][runs[1].stop[y]] - before[1][runs[1].start[y]] == held[x]
            x, y = x[is_closed], y[is_closed]
            # Unlinked words on both sides may translate each other, so such a match has no shorter rival.
            is_wider = (runs[0].lengths[x] > held[x]) & (length > held[x])
            found.append((x, y, 2 * (first[x] * MAX_TOKENS + held[x] - 1) + is_wider))
    x, y, group = map(np.concatenate, zip(*found, strict=True))
    x, y, group = (column[(x >= 0) & (y >= 0)] for column in (x, y, group))
    leaning[0][sure.source], leaning[1][sure.target] = -1, -1
    source_runs, target_runs = rows_of(runs[0], x), rows_of(runs[1], y)
    is_partial = _is_leant_on(target_runs, source_runs, leaning[0]) | _is_leant_on(
        source_runs, target_runs, leaning[1]
    )
    return Matches(x, y, group, is_partial)


def winners(matches: Matches, runs: Sides[Runs], strength: Floats) -> Matches:
    """The strongest match of each group; of equals, the shortest."""
    words = runs[0].lengths[matches.source] + runs[1].lengths[matches.target]
    order = np.lexsort(
        (
            words,
            -strength * (1 + LENGTH_BONUS) ** words * np.where(matches.is_partial, PARTIAL_SHARE, 1),
            matches.group,
        )
    )
    return rows_of(matches, order[np.unique(matches.group[order], return_index=True)[1]])


def _leaning(side: int, links: WordLinks, is_content: Sides[Flags]) -> Ints:
    """The word that surely emitted each content word of one side, or -1; and a -1 for past either end."""
    words, emitted = (links.source, links.target), (links.reverse, links.forward)[side]
    leans = (emitted >= LEANING_PROBABILITY) & is_content[side][words[side]]
    emitter = np.full(len(is_content[side]) + 1, -1, np.int32)
    emitter[words[side][leans]] = words[1 - side][leans]
    return emitter


def _is_leant_on(runs: Runs, facing: Runs, emitter: Ints) -> Flags:
    """Whether the word before or after each `facing` run leans on a word of the run."""
    before, after = emitter[facing.start - 1], emitter[facing.stop]
    return ((runs.start <= before) & (before < runs.stop)) | ((runs.start <= after) & (after < runs.stop))


def _one_to_one(links: WordLinks) -> WordLinks:
    """The links that are the likeliest of both their words, in source order."""
    links = rows_of(links, np.argsort(-links.probability, kind="stable"))
    of_source, of_target = (np.unique(words, return_index=True)[1] for words in (links.source, links.target))
    return rows_of(links, of_source[np.isin(of_source, of_target)])


def _places(runs: Runs, words: int) -> Ints:
    """The place of the run of each length at each start, or -1."""
    places = np.full((MAX_TOKENS + 1, words), -1, np.int32)
    short = np.flatnonzero(runs.lengths <= MAX_TOKENS)
    places[runs.lengths[short], runs.start[short]] = short
    return places
