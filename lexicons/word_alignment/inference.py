"""Which words the model links, and how far its two directions agree (Liang, Taskar and Klein 2006)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.word_alignment.hmm import Jumps, Transitions, Trellis, to_posteriors
from lexicons.word_alignment.model import Counts, WordModel
from lexicons.word_alignment.sentences import Sentences
from lexicons.word_alignment.spellings import VIEWS, Spellings
from simr.arrays import Flags, Floats, Ints, offsets_of, rows_of
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.cores import in_parallel
from simr.kernel import as_index, helper, kernel, tight_kernel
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


class _Spread(NamedTuple):
    """One row of the table for each view, spread out so that the `links` to a column need no search."""

    rows: Ints
    links: Floats


def count_links(model: WordModel, sentences: Sentences) -> Counts:
    """The expectation step of training."""

    def count(block: Sentences) -> Counts:
        cells, jumps = _infer(model, block, _rows(block.pairs), is_counted=True)
        source, target, amounts = _agreed(cells, block.pairs)
        amounts /= (np.bincount(source, amounts)[source] * np.bincount(target, amounts)[target]) ** FILLING
        forms = block.forms[0][source], block.forms[1][target]
        allowed = _is_allowed(model, *forms)
        return Counts(Tally.of_scattered(pair_keys(*forms)[allowed], amounts[allowed]), jumps)

    return Counts.sum(in_parallel(count, sentences.blocks()))


def link_words(model: WordModel, sentences: Sentences) -> WordLinks:
    def link(block: Sentences) -> WordLinks:
        rows = _rows(block.pairs)
        forward, reverse = _infer(model, block, rows, is_counted=False)[0]
        cell = np.flatnonzero(np.maximum(forward, reverse) >= MIN_POSTERIOR)
        row = np.searchsorted(rows.cell, cell, side="right") - 1
        source, target = block.words(0)[row], rows.start[row] + cell - rows.cell[row]
        links = WordLinks(source.astype(np.int32), target.astype(np.int32), forward[cell], reverse[cell])
        return rows_of(links, _is_allowed(model, block.forms[0][source], block.forms[1][target]))

    nothing = WordLinks(*np.zeros((2, 0), np.int32), *np.zeros((2, 0), np.float32))
    return WordLinks(*map(np.concatenate, zip(nothing, *in_parallel(link, sentences.blocks()), strict=True)))


def _is_allowed(model: WordModel, source: Ints, target: Ints) -> Flags:
    terms = pair_keys(model.spellings[0].headword[source], model.spellings[1].headword[target])
    return ~np.isin(terms, model.rejected)


def _rows(pairs: Boxes) -> _Rows:
    start, stop = (np.repeat(edge, np.diff(pairs.source)[:, 0]) for edge in pairs.target.T)
    return _Rows(offsets_of(stop - start), start, stop)


def _infer(
    model: WordModel, block: Sentences, rows: _Rows, *, is_counted: bool
) -> tuple[_Cells, Sides[Jumps]]:
    """Every cell's posteriors, and the expected jumps if they are counted."""
    (source, target), x = model.spellings, block.forms[0][block.words(0)]
    cells = _Cells(*np.empty((2, rows.cell[-1]), np.float32))
    spread = _Spread(np.full(VIEWS, -1, np.int32), np.zeros(target.views.max() + 1, np.float32))
    _translate(
        model.table, model.spellings, (x, block.forms[1]), np.argsort(source.rank[x]), rows, spread, cells
    )
    uses = model.transitions[0].no_uses(), model.transitions[1].no_uses()
    trellis = Trellis.of(block.pairs.sizes.max())
    _to_posteriors(cells, block, model.spellings, model.transitions, trellis, uses, is_counted)
    return cells, (model.transitions[0].counts(uses[0]), model.transitions[1].counts(uses[1]))


@tight_kernel
def _translate(
    table: Partners,
    spellings: Sides[Spellings],
    forms: Sides[Ints],
    order: Ints,
    rows: _Rows,
    spread: _Spread,
    cells: _Cells,
) -> None:
    """Fill in the translation probabilities. Taken in `order`, few words need a new row of the table."""
    source, target = spellings
    for row in order:
        x, facing = forms[0][row], forms[1][rows.start[row] : rows.stop[row]]
        for view in range(VIEWS):
            if spread.rows[view] != source.views[x, view]:
                _spread_out(table, source.views[x, view], view, spread)
        forward, reverse = cells.forward[rows.cell[row] :], cells.reverse[rows.cell[row] :]
        own_weight, own_floor = source.weight[x], source.floor[x]
        for at in range(len(facing)):
            y = as_index(facing[at])
            by_source, by_target = own_floor, target.floor[y]
            for view in range(VIEWS):
                links = spread.links[as_index(target.views[y, view])]
                by_source += links * own_weight[view]
                by_target += links * target.weight[y, view]
            forward[at], reverse[at] = by_source, by_target


@helper
def _spread_out(table: Partners, row: int, view: int, spread: _Spread) -> None:
    old, spread.rows[view] = spread.rows[view], row
    if old >= 0:
        for column in table.partner[table.offsets[old] : table.offsets[old + 1]]:
            spread.links[as_index(column)] = 0
    columns, links = (
        table.partner[table.offsets[row] : table.offsets[row + 1]],
        table.weight[table.offsets[row] :],
    )
    for at in range(len(columns)):
        spread.links[as_index(columns[at])] = links[at]


@tight_kernel
def _to_posteriors(
    cells: _Cells,
    block: Sentences,
    spellings: Sides[Spellings],
    transitions: Sides[Transitions],
    trellis: Trellis,
    uses: Sides[Jumps],
    is_counted: bool,
) -> None:
    """Replace the cells' translation probabilities by their posteriors."""
    first = 0
    for pair in range(len(block.pairs.source)):
        x = block.forms[0][block.pairs.source[pair, 0] : block.pairs.source[pair, 1]]
        y = block.forms[1][block.pairs.target[pair, 0] : block.pairs.target[pair, 1]]
        for side in range(2):
            emitted, positions = (y, len(x)) if side else (x, len(y))
            own = cells.forward[first:] if side else cells.reverse[first:]
            word_stride, stride = (1, len(y)) if side else (len(y), 1)
            for word, form in enumerate(emitted):
                trellis.by_none[word] = spellings[side].by_none[form]
                trellis.word_class[word] = spellings[side].word_class[form]
                for at in range(positions):
                    trellis.by_word[word, at + 1] = own[as_index(word * word_stride + at * stride)]
            to_posteriors(trellis, len(emitted), positions, transitions[side], uses[side], is_counted)
            for word in range(len(emitted)):
                for at in range(positions):
                    own[as_index(word * word_stride + at * stride)] = trellis.posterior[word, at + 1]
        first += len(x) * len(y)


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
