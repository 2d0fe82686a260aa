"""Which words the model links, and how far its two directions agree (Liang, Taskar and Klein 2006)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.word_alignment.hmm import Emissions, Jumps, Transitions, posteriors
from lexicons.word_alignment.model import Counts, WordModel
from lexicons.word_alignment.sentences import Sentences
from lexicons.word_alignment.spellings import Spellings
from simr.arrays import Flags, Floats, Ints, offsets_of, rows_of
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.kernel import helper, in_halves, kernel, tight_kernel
from simr.matching.predicate import Partners
from simr.tally import Tally, pair_keys

# Smaller expected counts are dropped. Keeping more lets a mistaken word recover, and is slower.
MIN_COUNT = 0.0002
# A link that one direction alone wants counts this much if it lies beside an agreed one.
# Otherwise a word could never learn to stand for two.
BESIDE_SHARE = 0.3
# Where both directions are in doubt their product is tiny. A power of 0.5 would restore it in full.
FILLING = 0.2
# A link is likely from this mean of the two directions. Just over a half, so that one alone cannot make it.
MIN_PROBABILITY = 0.52
# Links that neither direction finds this likely are not reported.
MIN_POSTERIOR = 0.2


class WordLinks(NamedTuple):
    """Each link's two words, by their places in the texts.

    `forward` is the probability that the source word emitted the target word, and `reverse` the opposite.
    """

    source: Ints
    target: Ints
    forward: Floats
    reverse: Floats

    @property
    def probability(self) -> Floats:
        return (self.forward + self.reverse) / 2

    def likely(self) -> WordLinks:
        return rows_of(self, self.probability > MIN_PROBABILITY)


class _Cells(NamedTuple):
    """For each source word of each pair in turn, a value in either direction for each target word."""

    forward: Floats
    reverse: Floats


class _Rows(NamedTuple):
    """Per source word of each pair: its first cell, and the range of the target words that face it."""

    cell: Ints
    start: Ints
    stop: Ints


def count_links(model: WordModel, sentences: Sentences) -> Counts:
    """The expectation step of training."""

    def count(block: Sentences) -> Counts:
        cells, jumps = _infer(model, block)
        source, target, amounts = _agreed(cells, block.pairs)
        amounts /= (np.bincount(source, amounts)[source] * np.bincount(target, amounts)[target]) ** FILLING
        forms = block.forms[0][source], block.forms[1][target]
        allowed = _is_allowed(model, *forms)
        return Counts(Tally.of(pair_keys(*forms)[allowed], amounts[allowed]), jumps)

    return Counts.sum(in_halves(count, sentences.blocks()))


def link_words(model: WordModel, sentences: Sentences) -> WordLinks:
    def link(block: Sentences) -> WordLinks:
        (forward, reverse), rows = _infer(model, block)[0], _rows(block.pairs)
        cell = np.flatnonzero(np.maximum(forward, reverse) >= MIN_POSTERIOR)
        row = np.searchsorted(rows.cell, cell, side="right") - 1
        source, target = block.words(0)[row], rows.start[row] + cell - rows.cell[row]
        links = WordLinks(source.astype(np.int32), target.astype(np.int32), forward[cell], reverse[cell])
        return rows_of(links, _is_allowed(model, block.forms[0][source], block.forms[1][target]))

    nothing = WordLinks(*np.zeros((2, 0), np.int32), *np.zeros((2, 0), np.float32))
    return WordLinks(*map(np.concatenate, zip(nothing, *in_halves(link, sentences.blocks()), strict=True)))


def _is_allowed(model: WordModel, source: Ints, target: Ints) -> Flags:
    terms = pair_keys(model.spellings[0].headword[source], model.spellings[1].headword[target])
    return ~np.isin(terms, model.rejected)


def _rows(pairs: Boxes) -> _Rows:
    start, stop = (np.repeat(edge, np.diff(pairs.source)[:, 0]) for edge in pairs.target.T)
    return _Rows(offsets_of(stop - start), start, stop)


def _infer(model: WordModel, block: Sentences) -> tuple[_Cells, Sides[Jumps]]:
    """Every cell's posteriors, and the expected jumps."""
    (source, target), rows = model.spellings, _rows(block.pairs)
    first, last = rows.start.min(), rows.stop.max()
    x, y = block.forms[0][block.words(0)], block.forms[1][first:last]
    rows = rows._replace(start=rows.start - first, stop=rows.stop - first)
    cells = _Cells(*np.zeros((2, rows.cell[-1]), np.float32))
    for view, table in enumerate(model.tables):
        seen = source.views[view][x], target.views[view][y]
        weights = source.weight[view][x], target.weight[view][y]
        scratch = np.zeros(len(target.headword), np.float32)
        _add_view(table, seen, weights, np.argsort(seen[0]), rows, scratch, cells)
    uses = model.transitions[0].no_uses(), model.transitions[1].no_uses()
    _to_posteriors(cells, block, model.spellings, model.transitions, uses)
    return cells, (model.transitions[0].counts(uses[0]), model.transitions[1].counts(uses[1]))


@tight_kernel
def _add_view(
    table: Partners,
    seen: Sides[Ints],
    weights: Sides[Floats],
    order: Ints,
    rows: _Rows,
    links_to: Floats,
    cells: _Cells,
) -> None:
    """Taking like source words together, each row of the table is spread out once and needs no search."""
    current = -1
    for row in order:
        if seen[0][row] != current:
            if current >= 0:
                for pair in range(table.offsets[current], table.offsets[current + 1]):
                    links_to[table.partner[pair]] = 0
            current = seen[0][row]
            for pair in range(table.offsets[current], table.offsets[current + 1]):
                links_to[table.partner[pair]] = table.weight[pair]
        forward, reverse = cells.forward[rows.cell[row] :], cells.reverse[rows.cell[row] :]
        facing, weight = seen[1][rows.start[row] : rows.stop[row]], weights[1][rows.start[row] :]
        own_weight = weights[0][row]
        for at in range(len(facing)):
            links = links_to[np.uint32(facing[at])]
            forward[at] += links * own_weight
            reverse[at] += links * weight[at]


@kernel
def _to_posteriors(
    cells: _Cells,
    block: Sentences,
    spellings: Sides[Spellings],
    transitions: Sides[Transitions],
    uses: Sides[Jumps],
) -> None:
    """Replace the cells' translation probabilities by their posteriors."""
    (source, target), pairs, cell = spellings, block.pairs, 0
    for pair in range(len(pairs.source)):
        x = block.forms[0][pairs.source[pair, 0] : pairs.source[pair, 1]]
        y = block.forms[1][pairs.target[pair, 0] : pairs.target[pair, 1]]
        forward = cells.forward[cell : cell + len(x) * len(y)].reshape(len(x), len(y))
        reverse = cells.reverse[cell : cell + len(x) * len(y)].reshape(len(x), len(y))
        _one_direction(forward.T, target, y, source.floor[x], transitions[1], uses[1])
        _one_direction(reverse, source, x, target.floor[y], transitions[0], uses[0])
        cell += len(x) * len(y)


@kernel
def _one_direction(
    cells: Floats, spellings: Spellings, emitted: Ints, floor: Floats, transitions: Transitions, uses: Jumps
) -> None:
    by_word = np.empty(cells.shape, np.float32)
    for word in range(len(emitted)):
        for at in range(len(floor)):
            by_word[word, at] = cells[word, at] + floor[at]
    words = Emissions(by_word, spellings.by_none[emitted], spellings.word_class[emitted])
    found = posteriors(words, transitions, uses)
    for word in range(len(emitted)):
        for at in range(len(floor)):
            cells[word, at] = found[word, at]


@kernel
def _agreed(cells: _Cells, pairs: Boxes) -> tuple[Ints, Ints, Floats]:
    """The words of each link that both directions allow, and its expected count."""
    size = len(cells.forward)
    source, target, amounts = np.empty(size, np.int32), np.empty(size, np.int32), np.empty(size, np.float32)
    cell = found = 0
    for pair in range(len(pairs.source)):
        x_start, x_stop = pairs.source[pair, 0], pairs.source[pair, 1]
        y_start, y_stop = pairs.target[pair, 0], pairs.target[pair, 1]
        for x in range(x_start, x_stop):
            for y in range(y_start, y_stop):
                forward, reverse = cells.forward[cell], cells.reverse[cell]
                amount = forward * reverse
                if forward + reverse > MIN_POSTERIOR:
                    in_row = _beside(cells, cell, 1, y > y_start, y + 1 < y_stop)
                    in_column = _beside(cells, cell, y_stop - y_start, x > x_start, x + 1 < x_stop)
                    amount += BESIDE_SHARE * ((forward - amount) * in_row + (reverse - amount) * in_column)
                if amount > MIN_COUNT:
                    source[found], target[found], amounts[found] = x, y, amount
                    found += 1
                cell += 1
    return source[:found], target[:found], amounts[:found]


@helper
def _beside(cells: _Cells, cell: int, step: int, has_before: bool, has_after: bool) -> float:
    before = cells.forward[cell - step] * cells.reverse[cell - step] if has_before else 0.0
    after = cells.forward[cell + step] * cells.reverse[cell + step] if has_after else 0.0
    return min(before + after, 1.0)
