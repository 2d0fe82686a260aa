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
from simr.kernel import both, helper, kernel
from simr.matching.predicate import Partners, pairs_within
from simr.search.chains import rising_order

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


class Links(NamedTuple):
    """Each link's two tokens. A `clear` link had no close rival and lies in no phrase."""

    source: Ints
    target: Ints
    clear: Flags


class Linkable(NamedTuple):
    """An axis with each window's span and range of tokens, and the characters linked so far."""

    start: Ints
    end: Ints
    term: Ints
    favour: Floats
    spans: Ints
    tokens: Ints
    taken: Flags

    @classmethod
    def of(cls, axis: Axis, spans: Ints) -> Linkable:
        by_words = np.array([PART_SHARE, *(1 + PHRASE_BONUS * np.arange(20))], np.float32)
        spans = np.ascontiguousarray(spans, dtype=np.int32)
        taken = np.zeros(axis.length, dtype=bool)
        return cls(
            axis.start, axis.end, axis.term, by_words[axis.words], spans, axis.tokens_before(spans), taken
        )


def link(source: Axis, target: Axis, windows: Boxes, associations: Associations) -> Links:
    pairs, source_term, target_term = pairs_within(associations.source, associations.target, source, target)
    partners = Partners.of(source_term, target_term, associations.strength[pairs], len(source.terms))

    def link_within(windows: Boxes, inner: bool) -> Links:
        x, y = Linkable.of(source, windows.source), Linkable.of(target, windows.target)
        middle, terms = windows.number // 2, len(target.terms)
        return _joined(
            *both(
                lambda: _link_windows(x, y, partners, terms, (0, middle), inner),
                lambda: _link_windows(x, y, partners, terms, (middle, windows.number), inner),
            )
        )

    outer = link_within(windows, False)
    a, b, _ = rows_of(outer, (source.words[outer.source] > WORD) & (target.words[outer.target] > WORD))
    phrases = Boxes.of(np.column_stack([source.start[a], source.end[a], target.start[b], target.end[b]]))
    inner = link_within(phrases, True)
    return _joined(outer, inner._replace(clear=np.zeros_like(inner.clear)))


def _joined(first: Links, second: Links) -> Links:
    return Links._make(np.concatenate(column) for column in zip(first, second, strict=True))


@kernel
def _link_windows(
    x: Linkable, y: Linkable, partners: Partners, y_terms: int, windows: tuple[int, int], inner: bool
) -> Links:
    links, clear = np.empty((len(x.term), 2), np.int32), np.empty(len(x.term), np.bool_)
    link_weakness = np.empty(len(x.term))
    latest, earlier = np.full(y_terms, -1, np.int32), np.empty(len(y.term), np.int32)
    pairs, weakness = np.empty((MAX_CANDIDATES, 2), np.int32), np.empty(MAX_CANDIDATES)
    count = 0
    for window in range(*windows):
        for token in range(y.tokens[window, 0], y.tokens[window, 1]):
            if _lies_within(y, token, window, inner):
                earlier[token], latest[y.term[token]] = latest[y.term[token]], token
        candidates = _candidates(x, y, partners, window, inner, (latest, earlier), (pairs, weakness))
        for token in range(y.tokens[window, 0], y.tokens[window, 1]):
            latest[y.term[token]] = -1
        order, first_link = rising_order(weakness[:candidates]), count
        for rank, candidate in enumerate(order):
            a, b = pairs[candidate, 0], pairs[candidate, 1]
            if _is_free(x.taken, x.start[a], x.end[a]) and _is_free(y.taken, y.start[b], y.end[b]):
                clear[count] = not _has_rival(x, y, pairs, weakness, order[rank : rank + MAX_RIVALS])
                x.taken[x.start[a] : x.end[a]] = True
                y.taken[y.start[b] : y.end[b]] = True
                links[count, 0], links[count, 1] = a, b
                link_weakness[count] = weakness[candidate]
                count += 1
        for candidate in order:
            if x.favour[pairs[candidate, 0]] > 1 or y.favour[pairs[candidate, 1]] > 1:
                _complete(
                    x,
                    y,
                    pairs[candidate],
                    weakness[candidate],
                    links[first_link:count],
                    link_weakness[first_link:],
                )
    return Links(links[:count, 0], links[:count, 1], clear[:count])


@helper
def _candidates(
    x: Linkable,
    y: Linkable,
    partners: Partners,
    window: int,
    inner: bool,
    index: tuple[Ints, Ints],
    out: tuple[Ints, Floats],
) -> int:
    """List a window's associated pairs of tokens, with their strengths negated; return how many."""
    (latest, earlier), (pairs, weakness) = index, out
    x_first, x_stop, y_first = x.tokens[window, 0], x.tokens[window, 1], y.tokens[window, 0]
    x_step, y_step = 1 / (x_stop - x_first), 1 / (y.tokens[window, 1] - y_first)
    count = 0
    for a in range(x_first, x_stop):
        if not _lies_within(x, a, window, inner):
            continue
        for pair in range(partners.offsets[x.term[a]], partners.offsets[x.term[a] + 1]):
            b, tried = latest[partners.partner[pair]], 0
            while b >= 0 and tried < MAX_OCCURRENCES and count < MAX_CANDIDATES:
                distance = abs((a - x_first + 0.5) * x_step - (b - y_first + 0.5) * y_step)
                strength = (
                    partners.weight[pair] * x.favour[a] * y.favour[b] * (1 - DISTANCE_PENALTY * distance)
                )
                pairs[count, 0], pairs[count, 1], weakness[count] = a, b, -strength
                b, tried, count = earlier[b], tried + 1, count + 1
    return count


@helper
def _complete(
    x: Linkable, y: Linkable, pair: Ints, weakness: float, links: Ints, link_weakness: Floats
) -> None:
    """Widen a link to a phrase whose other words found no partner: 韓国 is South Korea, not South."""
    a, b = pair[0], pair[1]
    for at in range(len(links)):
        if (links[at, 0] == a or links[at, 1] == b) and weakness <= COMPLETION_SHARE * link_weakness[at]:
            if links[at, 1] == b:
                links[at, 0] = _widened(x, links[at, 0], a)
            else:
                links[at, 1] = _widened(y, links[at, 1], b)


@helper
def _widened(text: Linkable, word: int, phrase: int) -> int:
    if not _is_half(text, word, phrase):
        return word
    text.taken[text.start[phrase] : text.end[phrase]] = True
    return phrase


@helper
def _is_half(text: Linkable, word: int, phrase: int) -> bool:
    start, end = text.start[word], text.end[word]
    inside = text.start[phrase] <= start and end <= text.end[phrase] and text.favour[word] >= 1
    return (
        inside
        and _is_free(text.taken, text.start[phrase], start)
        and _is_free(text.taken, end, text.end[phrase])
    )


@helper
def _has_rival(x: Linkable, y: Linkable, pairs: Ints, weakness: Floats, order: Ints) -> bool:
    """Whether the first candidate in `order` shares a token with a nearly as strong, free one."""
    a, b = pairs[order[0], 0], pairs[order[0], 1]
    for rival in order[1:]:
        if weakness[rival] > RIVAL_SHARE * weakness[order[0]]:
            break
        if (pairs[rival, 0] == a and _is_alternative(y, b, pairs[rival, 1])) or (
            pairs[rival, 1] == b and _is_alternative(x, a, pairs[rival, 0])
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
