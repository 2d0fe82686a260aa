"""How each pair of runs is written and surrounded where it is linked. Documents' attestations add up."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lexicons.glossary.linked_runs import LinkedRuns
from lexicons.glossary.runs import Runs, ties
from lexicons.glossary.wording import Wording
from lexicons.word_alignment.sentences import word_spans
from simr.arrays import Floats, Ints, rows_of
from simr.axes.axis import Axis
from simr.axes.text import PreparedText
from simr.axes.tokens import BLANK_LINE, JOINED
from simr.bitext import Sides
from simr.tally import RunningTally, Tally, find

# Links in the same words, so many on either hand, are one piece of evidence: the text repeats itself.
CONTEXT_WORDS = 3
# A key holds a pair's place, and below it so many bits of a hash or a term's number.
_LOW_BITS = 40
_LOW_MASK = (1 << _LOW_BITS) - 1
_MIXER = 0x5851F42D4C957F2D


class Written(NamedTuple):
    """A run's spellings, what stands between each and the next, and the digest of its headwords."""

    forms: tuple[int, ...]
    joints: tuple[str, ...]
    digest: int


class Uses(NamedTuple):
    """One side's links, counted by pair and spelling, by pair and neighbour, and by pair and context.

    A neighbour is a content word that could carry the run on. `written` explains the spellings' hashes.
    """

    spellings: Tally
    before: Tally
    after: Tally
    contexts: Tally
    written: dict[int, Written]

    @classmethod
    def of(cls, pair: Ints, runs: Runs, prepared: PreparedText, text: str, wording: Wording) -> Uses:
        axis = prepared.axis

        def tally(values: Ints) -> Tally:
            return Tally.of((pair << _LOW_BITS | values)[values >= 0])

        headword = np.append(np.where(wording.is_content[axis.form], wording.headword[axis.form], -1), -1)
        goes_on = wording.is_bare[axis.form] & (axis.spacing < BLANK_LINE)
        spelling = _hashed(axis, runs.start, runs.stop)
        distinct, first = np.unique(spelling, return_index=True)
        return cls(
            tally(spelling),
            tally(np.where(goes_on[runs.start - 1], headword[runs.start - 1], -1)),
            tally(np.where(goes_on[runs.stop - 1], headword[runs.stop], -1)),
            tally(_hashed(axis, runs.start - CONTEXT_WORDS, runs.stop + CONTEXT_WORDS)),
            dict(zip(distinct.tolist(), _written(rows_of(runs, first), prepared, text), strict=True)),
        )

    def spellings_by_pair(self, pairs: int) -> list[Counter[Written]]:
        found: list[Counter[Written]] = [Counter() for _ in range(pairs)]
        for key, times in zip(self.spellings.keys.tolist(), self.spellings.amounts.tolist(), strict=True):
            found[key >> _LOW_BITS][self.written[key & _LOW_MASK]] = int(times)
        return found

    def continued(self, pairs: int) -> Floats:
        """How many of each pair's links have its commonest neighbour."""
        most = np.zeros(pairs)
        for keys, amounts in (self.before, self.after):
            np.maximum.at(most, keys >> _LOW_BITS, amounts)
        return most

    def repeated(self, pairs: int) -> Floats:
        """How many of each pair's links only repeat another's context."""
        return np.bincount(self.contexts.keys >> _LOW_BITS, self.contexts.amounts - 1, pairs).astype(float)


def attest(
    linked: LinkedRuns,
    wanted: Ints,
    prepared: Sides[PreparedText],
    texts: Sides[str],
    wordings: Sides[Wording],
) -> Sides[Uses]:
    """One document's uses of the pairs whose rising digests are `wanted`."""
    pair = find(wanted, linked.digests())
    source, target = (
        Uses.of(pair[pair >= 0], rows_of(linked.linked(side), pair >= 0), *of_side)
        for side, of_side in enumerate(zip(prepared, texts, wordings, strict=True))
    )
    return source, target


def sum_uses(documents: Iterable[Sides[Uses]]) -> Sides[Uses]:
    totals = [[RunningTally() for _ in Uses._fields[:-1]] for _ in range(2)]
    written: Sides[dict[int, Written]] = {}, {}
    for document in documents:
        for side, (*tallies, _) in enumerate(document):
            written[side].update(document[side].written)
            for total, tally in zip(totals[side], tallies, strict=True):
                total.add(tally)
    source, target = (Uses._make([*map(RunningTally.result, totals[side]), written[side]]) for side in (0, 1))
    return source, target


def _written(runs: Runs, prepared: PreparedText, text: str) -> list[Written]:
    axis, is_tied = prepared.axis, ties(prepared.axis)
    joints = np.where(axis.spacing == JOINED, "", " ")
    joints[is_tied] = [text[at] for at in prepared.offsets.restore(word_spans(axis)[is_tied, 1]).astype(int)]
    return [
        Written(tuple(axis.form[start:stop].tolist()), tuple(joints[start : stop - 1].tolist()), digest)
        for start, stop, digest in zip(
            *(column.tolist() for column in (runs.start, runs.stop, runs.digest)), strict=True
        )
    ]


def _hashed(axis: Axis, start: Ints, stop: Ints) -> Ints:
    """A hash of each run's spellings, and of whether they are joined."""
    start, stop = np.maximum(start, 0), np.minimum(stop, len(axis.form))
    digest = np.zeros(len(start), np.int64)
    for ahead in range((stop - start).max(initial=0)):
        longer = np.flatnonzero(start + ahead < stop)
        word = start[longer] + ahead
        is_joined = (axis.spacing[word - 1] == JOINED) & (ahead > 0)
        digest[longer] = (digest[longer] + 2 * axis.form[word] + is_joined + 1) * _MIXER
    return digest >> (64 - _LOW_BITS) & _LOW_MASK
