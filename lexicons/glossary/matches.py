"""Pairs of runs that the word links allow to be translations, and the choice among those that compete.

A match holds at least one link between content words, and no such link leaves it. Matches with the same
links differ in the unlinked words at their edges: 상대경로 faces "relative", or "relative path".
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.glossary.runs import MAX_WORDS, Runs
from lexicons.word_alignment.inference import WordLinks
from simr.arrays import Flags, Floats, Ints, offsets_of, ranges, rows_of
from simr.bitext import Sides

# Each further word adds this share to a match's strength, so that in a near tie the whole term wins.
LENGTH_BONUS = 0.1


class Matches(NamedTuple):
    """Each match's place in either text's runs. Those of one `group` hold the same links."""

    source: Ints
    target: Ints
    group: Ints


def find_matches(runs: Sides[Runs], links: WordLinks, is_content: Sides[Flags]) -> Matches:
    """`is_content` goes by word. A link of a function word or a sign is a match by itself."""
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
    source = np.flatnonzero((held > 0) & (runs[0].lengths <= MAX_WORDS))
    partners, edges = sure.target[ranges(first[source], held[source])], offsets_of(held[source])[:-1]
    lowest, highest = np.minimum.reduceat(partners, edges), np.maximum.reduceat(partners, edges)

    alone = places[0][1, others.source], places[1][1, others.target]
    found = [Matches(*alone, -1 - np.arange(len(others.source)))]
    for length in range(1, MAX_WORDS + 1):
        for spare in range(length):
            fits = np.flatnonzero((highest - lowest + spare < length) & (lowest >= spare))
            target = places[1][length, lowest[fits] - spare]
            x, y = source[fits][target >= 0], target[target >= 0]
            is_closed = before[1][runs[1].stop[y]] - before[1][runs[1].start[y]] == held[x]
            found.append(rows_of(Matches(x, y, first[x] * MAX_WORDS + held[x] - 1), is_closed))
    matches = Matches(*map(np.concatenate, zip(*found, strict=True)))
    return rows_of(matches, (matches.source >= 0) & (matches.target >= 0))


def winners(matches: Matches, runs: Sides[Runs], strength: Floats) -> Matches:
    """The strongest match of each group; of equals, the shortest."""
    words = runs[0].lengths[matches.source] + runs[1].lengths[matches.target]
    order = np.lexsort((words, -strength * (1 + LENGTH_BONUS) ** words, matches.group))
    return rows_of(matches, order[np.unique(matches.group[order], return_index=True)[1]])


def _one_to_one(links: WordLinks) -> WordLinks:
    """The links that are the likeliest of both their words, in source order."""
    links = rows_of(links, np.argsort(-links.probability, kind="stable"))
    of_source, of_target = (np.unique(words, return_index=True)[1] for words in (links.source, links.target))
    return rows_of(links, of_source[np.isin(of_source, of_target)])


def _places(runs: Runs, words: int) -> Ints:
    """The place of the run of each length at each start, or -1."""
    places = np.full((MAX_WORDS + 1, words), -1, np.int32)
    short = np.flatnonzero(runs.lengths <= MAX_WORDS)
    places[runs.lengths[short], runs.start[short]] = short
    return places
