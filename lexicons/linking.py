"""Competitive linking: in each window the best pair links first, and each character links once.

That removes indirect associations, and decides between a phrase and its words.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.cooccurrence import Associations
from simr.arrays import Flags, Floats, Ints, rows_of
from simr.axes.axis import WORD, Axis
from simr.boxes import Boxes
from simr.cores import in_parallel
from simr.kernel import as_index, helper, tight_kernel
from simr.matching.predicate import Partners, pairs_within
from simr.ordering import sort_places

# Each further word of a phrase adds this share to its strength, so it beats its own words in a near tie.
PHRASE_BONUS = 0.04
# Parts of words link only what whole words leave over.
PART_SHARE = 0.001
# A link is in doubt if one of its words had another free partner with this share of its strength.
RIVAL_SHARE = 0.8
MAX_RIVALS = 30
# A phrase with this share of its linked word's strength takes the link, if its other words have none.
COMPLETION_SHARE = 0.5
# A pair at opposite ends of its window loses this share of its strength.
DISTANCE_PENALTY = 0.3
# A token is tried against this many occurrences of a partner, so that repetition is not quadratic.
MAX_OCCURRENCES = 12
MAX_CANDIDATES = 1 << 16
# Windows linked at a time: this bounds memory.
BLOCK_WINDOWS = 2000


class Links(NamedTuple):
    """Each link's two tokens. A `clear` link had no close rival and lies in no phrase."""

    source: Ints
    target: Ints
    clear: Flags


class Linkable(NamedTuple):
    """An axis with some windows' spans and ranges of tokens, and the characters linked so far.

    `favour` goes by a token's number of `words`.
    """

    start: Ints
    end: Ints
    term: Ints
    words: Ints
    favour: Floats
    taken: Flags
    spans: Ints
    tokens: Ints

    @classmethod
    def of(cls, axis: Axis, taken: Flags, spans: Ints) -> Linkable:
        favour = np.array([PART_SHARE, *(1 + PHRASE_BONUS * np.arange(20))], np.float32)
        spans = np.ascontiguousarray(spans, dtype=np.int32)
        return cls(
            axis.start, axis.end, axis.term, axis.words, favour, taken, spans, axis.tokens_before(spans)
        )


class Candidates(NamedTuple):
    """Room for one window's associated pairs of tokens, with their strengths negated, and to sort them.

    They are found by each target term's `latest` token, from which `earlier` leads to the others.
    """

    source: Ints
    target: Ints
    weakness: Floats
    order: Ints
    spare: Ints
    latest: Ints
    earlier: Ints

    @classmethod
    def room(cls, terms: int, tokens: int) -> Candidates:
        source, target, order, spare = np.empty((4, MAX_CANDIDATES), np.int32)
        latest, earlier = np.full(terms, -1, np.int32), np.empty(tokens, np.int32)
        return cls(source, target, np.empty(MAX_CANDIDATES), order, spare, latest, earlier)


def link(source: Axis, target: Axis, windows: Boxes, associations: Associations) -> Links:
    pairs, source_term, target_term = pairs_within(associations.source, associations.target, source, target)
    partners = Partners.of(source_term, target_term, associations.strength[pairs], len(source.terms))

    def link_within(windows: Boxes, inner: bool) -> Links:
        x_taken, y_taken = np.zeros(source.length, dtype=bool), np.zeros(target.length, dtype=bool)

        def link_block(rows: Ints) -> Links:
            x = Linkable.of(source, x_taken, windows.source[rows])
            y = Linkable.of(target, y_taken, windows.target[rows])
            candidates = Candidates.room(len(target.terms), np.diff(y.tokens).max(initial=0))
            room = np.diff(x.tokens).sum()
            links = Links(np.empty(room, np.int32), np.empty(room, np.int32), np.empty(room, dtype=bool))
            count = _link_windows(x, y, partners, inner, candidates, links, np.empty(room))
            return rows_of(links, np.arange(count))

        blocks = 2 * (windows.number // (2 * BLOCK_WINDOWS) + 1)
        return _joined(in_parallel(link_block, np.array_split(np.arange(windows.number), blocks)))

    outer = link_within(windows, False)
    a, b, _ = rows_of(outer, (source.words[outer.source] > WORD) & (target.words[outer.target] > WORD))
    phrases = Boxes.of(np.column_stack([source.start[a], source.end[a], target.start[b], target.end[b]]))
    inner = link_within(phrases, True)
    return _joined([outer, inner._replace(clear=np.zeros_like(inner.clear))])


def _joined(parts: list[Links]) -> Links:
    return Links._make(map(np.concatenate, zip(*parts, strict=True)))


@tight_kernel
def _link_windows(
    x: Linkable,
    y: Linkable,
    partners: Partners,
    inner: bool,
    pairs: Candidates,
    links: Links,
    weakness: Floats,
) -> int:
    """Fill `links`, with the `weakness` of each; return how many there are."""
    count = 0
    for window in range(len(x.spans)):
        listed = _list_candidates(x, y, partners, window, inner, pairs)
        order, first_link = pairs.order[:listed], count
        sort_places(pairs.weakness[:listed], order, pairs.spare)
        for rank in range(listed):
            a, b = pairs.source[order[rank]], pairs.target[order[rank]]
            if _is_free(x.taken, x.start[a], x.end[a]) and _is_free(y.taken, y.start[b], y.end[b]):
                links.clear[count] = not _has_rival(x, y, pairs, order[rank : rank + MAX_RIVALS])
                links.source[count], links.target[count] = _take(x, a), _take(y, b)
                weakness[count] = pairs.weakness[order[rank]]
                count += 1
        for pair in order:
            if x.words[pairs.source[pair]] > WORD or y.words[pairs.target[pair]] > WORD:
                _complete(x, y, pairs, pair, links, weakness, (first_link, count))
    return count


@helper
def _list_candidates(
    x: Linkable, y: Linkable, partners: Partners, window: int, inner: bool, pairs: Candidates
) -> int:
    """List a window's candidates; return how many there are."""
    x_first, x_stop = x.tokens[window, 0], x.tokens[window, 1]
    y_first, y_stop = y.tokens[window, 0], y.tokens[window, 1]
    for b in range(y_first, y_stop):
        if _lies_within(y, b, window, inner):
            pairs.earlier[b - y_first], pairs.latest[y.term[b]] = pairs.latest[y.term[b]], b
    x_step, y_step, count = 1 / (x_stop - x_first), 1 / (y_stop - y_first), 0
    for a in range(x_first, x_stop):
        if not _lies_within(x, a, window, inner):
            continue
        for pair in range(partners.offsets[x.term[a]], partners.offsets[x.term[a] + 1]):
            b, tried = pairs.latest[as_index(partners.partner[as_index(pair)])], 0
            while b >= 0 and tried < MAX_OCCURRENCES and count < MAX_CANDIDATES:
                distance = abs((a - x_first + 0.5) * x_step - (b - y_first + 0.5) * y_step)
                strength = partners.weight[pair] * x.favour[x.words[a]] * y.favour[y.words[b]]
                pairs.source[count], pairs.target[count] = a, b
                pairs.weakness[count] = -strength * (1 - DISTANCE_PENALTY * distance)
                b, tried, count = pairs.earlier[b - y_first], tried + 1, count + 1
    for term in y.term[y_first:y_stop]:
        pairs.latest[term] = -1
    return count


@helper
def _complete(
    x: Linkable,
    y: Linkable,
    pairs: Candidates,
    pair: int,
    links: Links,
    weakness: Floats,
    among: tuple[int, int],
) -> None:
    """Widen a link to a phrase whose other words found no partner: 韓国 is South Korea, not South."""
    a, b = pairs.source[pair], pairs.target[pair]
    for at in range(*among):
        source, target = links.source[at], links.target[at]
        if (source == a or target == b) and pairs.weakness[pair] <= COMPLETION_SHARE * weakness[at]:
            if target == b and _is_half(x, source, a):
                links.source[at] = _take(x, a)
            elif source == a and _is_half(y, target, b):
                links.target[at] = _take(y, b)


@helper
def _take(text: Linkable, token: int) -> int:
    text.taken[text.start[token] : text.end[token]] = True
    return token


@helper
def _is_half(text: Linkable, word: int, phrase: int) -> bool:
    start, end = text.start[word], text.end[word]
    inside = text.start[phrase] <= start and end <= text.end[phrase] and text.words[word] >= WORD
    return (
        inside
        and _is_free(text.taken, text.start[phrase], start)
        and _is_free(text.taken, end, text.end[phrase])
    )


@helper
def _has_rival(x: Linkable, y: Linkable, pairs: Candidates, order: Ints) -> bool:
    """Whether the first candidate in `order` shares a token with a nearly as strong, free one."""
    a, b = pairs.source[order[0]], pairs.target[order[0]]
    for rival in order[1:]:
        if pairs.weakness[rival] > RIVAL_SHARE * pairs.weakness[order[0]]:
            break
        if (pairs.source[rival] == a and _is_alternative(y, b, pairs.target[rival])) or (
            pairs.target[rival] == b and _is_alternative(x, a, pairs.source[rival])
        ):
            return True
    return False


@helper
def _is_alternative(text: Linkable, token: int, other: int) -> bool:
    apart = text.end[other] <= text.start[token] or text.end[token] <= text.start[other]
    return (
        apart
        and text.term[other] != text.term[token]
        and _is_free(text.taken, text.start[other], text.end[other])
    )


@helper
def _lies_within(text: Linkable, token: int, window: int, strictly: bool) -> bool:
    before, after = text.start[token] - text.spans[window, 0], text.spans[window, 1] - text.end[token]
    return before >= 0 and after >= 0 and (before + after > 0 or not strictly)


@helper
def _is_free(taken: Flags, start: int, end: int) -> bool:
    while start < end and not taken[start]:
        start += 1
    return start == end
