"""Forward-backward for one sentence pair in one direction.

Each word of one sentence is emitted by a word of the other, or by none. The hidden state is the
position of the last word that emitted: 0 at the start, then from 1, and one past the last at the end.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.kernel import helper, kernel

# So many jumps, from `BACK` words back, have a weight of their own. One more weight is spread over the
# whole sentence, so that the cost is quadratic in its length and not cubic.
NEAR, BACK = 32, 15
# States less likely than this make no near jumps. Most are, so it spares most of the work.
BEAM = 1e-4


class Jumps(NamedTuple):
    """A row for each class of word: the weights of the near jumps that lead to it, and of a jump anywhere.

    The same shape holds the expected counts of those jumps.
    """

    near: Floats
    anywhere: Floats


class Transitions(NamedTuple):
    """`Jumps`, with the near weights also in reverse order and as running sums from 0."""

    near: Floats
    anywhere: Floats
    backwards: Floats
    sums: Floats

    @classmethod
    def of(cls, jumps: Jumps) -> Transitions:
        near, anywhere = (weights.astype(np.float32) for weights in jumps)
        return cls(near, anywhere, np.fliplr(near).copy(), np.pad(np.cumsum(near, axis=1), ((0, 0), (1, 0))))

    def no_uses(self) -> Jumps:
        """Where `posteriors` adds up how much each weight was used, the near ones in reverse order."""
        return Jumps(np.zeros_like(self.near), np.zeros_like(self.anywhere))

    def counts(self, uses: Jumps) -> Jumps:
        return Jumps(np.fliplr(uses.near) * self.near, uses.anywhere * self.anywhere)


class Emissions(NamedTuple):
    """Per emitted word: its probability given each word of the other sentence, and given none; its class."""

    by_word: Floats
    by_none: Floats
    word_class: Ints


class _Trellis(NamedTuple):
    """A row for each step. `leaving` and `arriving` have margins of `NEAR`, so no jump needs a test."""

    leaving: Floats
    arriving: Floats
    normaliser: Floats
    scale: Floats


@kernel
def posteriors(words: Emissions, transitions: Transitions, uses: Jumps) -> Floats:
    """The probability that each word was emitted by each word of the other sentence."""
    emitted, positions = words.by_word.shape
    steps, width = emitted + 1, positions + 2 + 2 * NEAR
    trellis = _Trellis(
        np.zeros((steps, width), np.float32),
        np.zeros((steps, width), np.float32),
        np.empty((steps, positions + 1), np.float32),
        np.empty(steps, np.float32),
    )
    found = np.empty((emitted, positions), np.float32)
    _forward(words, transitions, trellis, np.zeros(width, np.float32))
    _backward(words, transitions, trellis, np.zeros((3, width), np.float32), uses, found)
    return found


@helper
def _forward(words: Emissions, jumps: Transitions, trellis: _Trellis, state: Floats) -> None:
    emitted, positions = words.by_word.shape
    state[0], beam = 1, 0.0
    for step in range(emitted + 1):
        row = words.word_class[step] if step < emitted else 0
        sums, normaliser, leaving = jumps.sums[row], trellis.normaliser[step], trellis.leaving[step, NEAR:]
        left = np.float32(0)
        for at in range(positions + 1):
            within = sums[min(positions + 2 - at + BACK, NEAR)] - sums[max(1 - at + BACK, 0)]
            normaliser[at] = np.float32(1) / (within + jumps.anywhere[row])
            leaving[at] = state[at] * normaliser[at]
            left += leaving[at]
            if state[at] > beam:
                _add_scaled(trellis.arriving[step, NEAR + at - BACK :], jumps.near[row], leaving[at])
        arriving, spread = trellis.arriving[step, NEAR + 1 :], left * jumps.anywhere[row] / (positions + 1)
        if step == emitted:
            trellis.scale[step] = 1 / (arriving[positions] + spread)
        else:
            trellis.scale[step] = _emit(words.by_word[step], words.by_none[step], arriving, spread, state)
            # Relative to the chance that the word was emitted at all, or no far jump could take hold.
            beam = BEAM * max(1 - words.by_none[step] * trellis.scale[step], BEAM)


@helper
def _emit(by_word: Floats, by_none: float, arriving: Floats, spread: float, state: Floats) -> float:
    """Move the state past one word, and return the factor that made it sum to 1 again."""
    state[0] *= by_none
    total, at_word = state[0], state[1:]
    for at in range(len(by_word)):
        arriving[at] = (arriving[at] + np.float32(spread)) * by_word[at]
        at_word[at] = at_word[at] * by_none + arriving[at]
        total += at_word[at]
    scale = np.float32(1) / total
    for at in range(len(by_word) + 1):
        state[at] *= scale
    return scale


@helper
def _backward(
    words: Emissions, jumps: Transitions, trellis: _Trellis, scratch: Floats, uses: Jumps, found: Floats
) -> None:
    emitted, positions = words.by_word.shape
    future, landing, reached = scratch[0], scratch[1], scratch[2]
    for step in range(emitted, -1, -1):
        is_end, scale = step == emitted, trellis.scale[step]
        row = 0 if is_end else words.word_class[step]
        landing[positions] = scale if is_end else 0
        if not is_end:
            by_word, arriving, at_word = words.by_word[step], trellis.arriving[step, NEAR + 1 :], future[1:]
            for at in range(positions):
                landing[at] = by_word[at] * at_word[at] * scale
                # The two passes prune different paths, so the product can exceed 1.
                found[step, at] = min(arriving[at] * at_word[at] * scale, np.float32(1))
        landed, left, leaving = np.float32(0), np.float32(0), trellis.leaving[step, NEAR:]
        for at in range(positions + 1):
            landed += landing[at]
            left += leaving[at]
        for at in range(len(reached)):
            reached[at] = 0
        for at in range(positions + 1):
            if landing[at] > BEAM * landed or (not is_end and at < positions and found[step, at] > BEAM):
                _add_scaled(reached[at + BACK + 2 :], jumps.backwards[row], landing[at])
                _add_scaled(uses.near[row], trellis.leaving[step, at + BACK + 2 :], landing[at])
        uses.anywhere[row] += left * landed / (positions + 1)
        spread = np.float32(landed * jumps.anywhere[row] / (positions + 1))
        staying = np.float32(0 if is_end else words.by_none[step] * scale)
        near, normaliser = reached[NEAR:], trellis.normaliser[step]
        for at in range(positions + 1):
            future[at] = (near[at] + spread) * normaliser[at] + future[at] * staying


@helper
def _add_scaled(total: Floats, values: Floats, factor: float) -> None:
    for at in range(NEAR):
        total[at] += values[at] * factor
