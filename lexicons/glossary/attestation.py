"""How each pair of runs is written and surrounded where it is linked. Documents' attestations add up."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicons.glossary.linked_runs import LinkedRuns
from lexicons.glossary.runs import Runs, ties
from lexicons.glossary.wording import Wording
from lexicons.word_alignment.sentences import word_spans
from simr.arrays import Floats, Ints, rows_of
from simr.axes.text import PreparedText
from simr.axes.tokens import BLANK_LINE, JOINED
from simr.bitext import Sides
from simr.cores import both
from simr.kernel import tight_kernel
from simr.tally import Tally, add_up, best_rows, find

# Links in the same words, so many on either hand, are one piece of evidence: the text repeats itself.
CONTEXT_WORDS = 3
# A key holds a pair's place, and below it so many bits of a hash or a term's number.
LOW_BITS = 36
_MIXER = 0x5851F42D4C957F2D


class Written(NamedTuple):
    """A row for each way in which one side of a pair is spelled, by rising key, and its number of `times`.

    `forms` has a column for each word, and is -1 past the last. `joints` is what stands between each word
    and the next. `digest` is that of the headwords.
    """

    keys: Ints
    times: Floats
    digest: Ints
    forms: Ints
    joints: NDArray[np.str_]

    @classmethod
    def of(cls, keys: Ints, runs: Runs, linked: Ints, prepared: PreparedText, text: str) -> Written:
        """There is a key for each of the `linked` runs."""
        axis, counted = prepared.axis, Tally.of(keys)
        # Written backwards, so that the first of each key stays.
        firsts = np.empty(len(counted.keys), np.int32)
        firsts[find(counted.keys, keys)[::-1]] = linked[::-1]
        runs = rows_of(runs, firsts)
        last = runs.stop[:, None] - 1
        places = runs.start[:, None] + np.arange(runs.lengths.max(initial=1))
        words = np.minimum(places, last)
        joints = np.where((places < last) & (axis.spacing[words] != JOINED), " ", "")
        is_tied = (places < last) & ties(axis)[words]
        ends = prepared.offsets.restore(word_spans(axis)[1][words[is_tied]])
        joints[is_tied] = [text[at] for at in ends.astype(int)]
        return cls(*counted, runs.digest, np.where(places <= last, axis.form[words], -1), joints)

    @classmethod
    def sum(cls, parts: Sequence[Written]) -> Written:
        if len(parts) == 1:
            return parts[0]
        width = max(part.forms.shape[1] for part in parts)
        every = cls._make(map(np.concatenate, zip(*(part._widened(width) for part in parts), strict=True)))
        first = rows_of(every, np.unique(every.keys, return_index=True)[1])
        return first._replace(times=Tally.of(every.keys, every.times).amounts)

    @property
    def pair(self) -> Ints:
        return self.keys >> LOW_BITS

    def _widened(self, width: int) -> Written:
        margin = (0, 0), (0, width - self.forms.shape[1])
        return self._replace(
            forms=np.pad(self.forms, margin, constant_values=-1),
            joints=np.pad(self.joints, margin, constant_values=""),
        )


class Uses(NamedTuple):
    """One side's links, counted by pair and spelling, by pair and neighbour, and by pair and context.

    A neighbour is a content word that could carry the run on.
    """

    written: Written
    before: Tally
    after: Tally
    contexts: Tally

    @classmethod
    def of(
        cls, pair: Ints, runs: Runs, linked: Ints, prepared: PreparedText, text: str, wording: Wording
    ) -> Uses:
        """Each of the `linked` runs is a use of a `pair`."""
        axis, start, stop = prepared.axis, runs.start[linked], runs.stop[linked]
        headword = np.append(np.where(wording.is_content, wording.headword, -1)[axis.form], np.int32(-1))
        goes_on = wording.is_bare[axis.form] & (axis.spacing < BLANK_LINE)

        def neighbours(left: Ints, neighbour: Ints) -> Tally:
            counted = np.flatnonzero(goes_on[left] & (headword[neighbour] >= 0))
            return Tally.of(pair[counted] << LOW_BITS | headword[neighbour[counted]])

        def keys(margin: int) -> Ints:
            found = pair << LOW_BITS
            _add_hashes(axis.form, axis.spacing, start, stop, margin, found)
            return found

        written, tallies = both(
            lambda: Written.of(keys(0), runs, linked, prepared, text),
            lambda: (
                neighbours(start - 1, start - 1),
                neighbours(stop - 1, stop),
                Tally.of(keys(CONTEXT_WORDS)),
            ),
        )
        return cls(written, *tallies)

    @classmethod
    def sum(cls, parts: Sequence[Uses]) -> Uses:
        tallies = add_up((part.before, part.after, part.contexts) for part in parts)
        return cls(Written.sum([part.written for part in parts]), *tallies)


class Attested(NamedTuple):
    """What is needed of one side's uses once all are counted.

    By pair: how many links have its commonest neighbour, and how many only repeat another's context.
    """

    written: Written
    continued: Tally
    repeated: Tally

    @classmethod
    def of(cls, uses: Uses) -> Attested:
        pair = np.append(uses.before.keys, uses.after.keys) >> LOW_BITS
        amounts = np.append(uses.before.amounts, uses.after.amounts)
        commonest = best_rows(pair, amounts)
        repeats = rows_of(uses.contexts, uses.contexts.amounts > 1)
        return cls(
            uses.written,
            Tally(pair[commonest], amounts[commonest]),
            Tally.of(repeats.keys >> LOW_BITS, repeats.amounts - 1),
        )

    @classmethod
    def joined(cls, parts: Sequence[Attested]) -> Attested:
        """The parts must be of different pairs."""
        tallies = add_up((part.continued, part.repeated) for part in parts)
        return cls(Written.sum([part.written for part in parts]), *tallies)


def attest(
    linked: LinkedRuns,
    wanted: Ints,
    prepared: Sides[PreparedText],
    texts: Sides[str],
    wordings: Sides[Wording],
) -> Sides[Uses]:
    """One document's uses of the pairs whose rising digests are `wanted`."""
    pair = find(wanted, linked.digests())
    pair, places = pair[pair >= 0], [side.compress(pair >= 0) for side in linked.matches[:2]]
    source, target = map(partial(Uses.of, pair), linked.runs, places, prepared, texts, wordings)
    return source, target


def sum_uses(documents: Iterable[Sides[Uses]]) -> Sides[Uses]:
    source, target = zip(*documents, strict=True)
    return Uses.sum(source), Uses.sum(target)


@tight_kernel
def _add_hashes(form: Ints, spacing: Ints, start: Ints, stop: Ints, margin: int, keys: Ints) -> None:
    """Fill each key's low bits with a hash of the spellings in and around a run, and of their joints."""
    for run in range(len(keys)):
        digest, first = 0, max(start[run] - margin, 0)
        for word in range(first, min(stop[run] + margin, len(form))):
            digest = (digest + 2 * form[word] + (word > first and spacing[word - 1] == JOINED) + 1) * _MIXER
        keys[run] |= digest >> (64 - LOW_BITS) & (1 << LOW_BITS) - 1
