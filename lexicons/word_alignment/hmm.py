"""Forward-backward for one sentence pair in one direction.

Each word of one sentence is emitted by a word of the other, or by none. The hidden state is the
position of the last word that emitted: 0 at the start, then from 1, and one past the last at the end.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.word_alignment.sentences import MAX_WORDS
from simr.arrays import Floats, Ints
from simr.kernel import helper, tight_kernel

# So many jumps, from `BACK` words back, have a weight of their own. One more weight is spread over the
# whole sentence, so that the cost is quadratic in its length and not cubic.
NEAR, BACK = 32, 15
# Jumps to a state less likely than this are not counted. Most states are, so it spares most of that work.
MIN_COUNTED = 1e-4
# The states are padded to a multiple of the number that a processor works on at once.
_LANES = 8
_MAX_STATES = MAX_WORDS + 2
# The chance of being still at the start dwindles. It ends here, before numbers so small slow the processor.
_NEGLIGIBLE = 1e-20


class Jumps(NamedTuple):
    """A row for each class of word: the weights of the near jumps that lead to it, and of a jump anywhere.

    The same shape holds the expected counts of those jumps.
    """

    near: Floats
    anywhere: Floats


class Transitions(NamedTuple):
    """`Jumps`, with the near weights also in reverse order, and the sums of those that stay in the sentence.

    `back` goes by the state. `ahead` does too, as if the last word's were `_MAX_STATES`.
    """

    near: Floats
    anywhere: Floats
    backwards: Floats
    back: Floats
    ahead: Floats

    @classmethod
    def of(cls, jumps: Jumps) -> Transitions:
        near, anywhere = (weights.astype(np.float32) for weights in jumps)
        jump, state = np.arange(NEAR)[:, None] - BACK, np.arange(_MAX_STATES + 2 * _LANES)
        back = near @ ((jump <= 0) & (state + jump > 0))
        ahead = near @ ((jump > 0) & (state + jump <= _MAX_STATES + 1))
        return cls(near, anywhere, np.fliplr(near).copy(), back, ahead)

    def no_uses(self) -> Jumps:
        """Where `to_posteriors` adds up how much each weight was used, the near ones in reverse order."""
        return Jumps(np.zeros_like(self.near), np.zeros_like(self.anywhere))

    def counts(self, uses: Jumps) -> Jumps:
        return Jumps(np.fliplr(uses.near) * self.near, uses.anywhere * self.anywhere)


class Trellis(NamedTuple):
    """A row for each emitted word and one for the end, and a column for each state.

    The caller gives each word's probability `by_word` of the other sentence, from column 1, and `by_none`,
    and its class. `leaving` and `landing` have margins, so that no jump needs a test.
    """

    by_word: Floats
    normaliser: Floats
    leaving: Floats
    posterior: Floats
    by_none: Floats
    left: Floats
    scale: Floats
    state: Floats
    landing: Floats
    word_class: Ints

    @classmethod
    def of(cls, words: int) -> Trellis:
        """With room for sentences of up to so many words."""
        steps, states = words + 1, words + 2 + _LANES + NEAR
        shapes = [(steps, states)] * 4 + [steps] * 3 + [states] * 2
        return cls._make([*(np.zeros(shape, np.float32) for shape in shapes), np.zeros(steps, np.int32)])


@tight_kernel
def to_posteriors(
    trellis: Trellis, emitted: int, positions: int, transitions: Transitions, uses: Jumps, is_counted: bool
) -> None:
    """Fill in the probability that each word was emitted by each word of the other sentence."""
    states = (positions + 1 + _LANES) // _LANES * _LANES
    for step in range(emitted + 1):
        trellis.by_word[step, positions + 1 : states] = 0
        trellis.leaving[step, NEAR - BACK - 1 + states : NEAR + states] = 0
    trellis.by_word[emitted, :states], trellis.landing[:] = 0, 0
    trellis.by_word[emitted, positions + 1], trellis.by_none[emitted], trellis.word_class[emitted] = 1, 0, 0
    _forward(trellis, emitted, positions, states, transitions)
    trellis.state[:states] = 1
    for step in range(emitted, -1, -1):
        landed = _step_back(trellis, step, positions, states, transitions)
        if is_counted:
            _count_jumps(trellis, step, positions, landed, uses)


@helper
def _forward(trellis: Trellis, emitted: int, positions: int, states: int, jumps: Transitions) -> None:
    state, scale = trellis.state, np.float32(1)
    state[:states] = 0
    state[0] = 1
    for step in range(emitted + 1):
        row, by_none = trellis.word_class[step], trellis.by_none[step]
        back, ahead, anywhere = (
            jumps.back[row],
            jumps.ahead[row, _MAX_STATES - positions :],
            jumps.anywhere[row],
        )
        normaliser, leaving = trellis.normaliser[step], trellis.leaving[step]
        for at in range(states):
            normaliser[at] = np.float32(1) / (back[at] + ahead[at] + anywhere)
            leaving[at + NEAR - BACK - 1] = state[at] * scale * normaliser[at]
        trellis.left[step] = _sum(leaving[NEAR - BACK - 1 :], states)
        spread, staying = trellis.left[step] * anywhere / np.float32(positions + 1), by_none * scale
        by_word, arriving, weights = trellis.by_word[step], trellis.posterior[step], jumps.backwards[row]
        for at in range(states):
            arriving[at] = (_near(leaving, at, weights) + spread) * by_word[at]
            state[at] = state[at] * staying + arriving[at]
        scale = trellis.scale[step] = np.float32(1) / _sum(state, states)
        if state[0] * scale < _NEGLIGIBLE:
            state[0] = 0


@helper
def _step_back(trellis: Trellis, step: int, positions: int, states: int, jumps: Transitions) -> np.float32:
    """Make `state` the chance of the words from this one on. Returns the share of a jump anywhere."""
    future, landing, row, scale = (
        trellis.state,
        trellis.landing,
        trellis.word_class[step],
        trellis.scale[step],
    )
    by_word, posterior, normaliser = trellis.by_word[step], trellis.posterior[step], trellis.normaliser[step]
    for at in range(states):
        landing[at + BACK] = by_word[at] * future[at] * scale
        posterior[at] = min(posterior[at] * future[at] * scale, np.float32(1))
    landed = _sum(landing[BACK:], states) / np.float32(positions + 1)
    spread, staying, weights = landed * jumps.anywhere[row], trellis.by_none[step] * scale, jumps.near[row]
    for at in range(states):
        future[at] = (_near(landing, at, weights) + spread) * normaliser[at] + future[at] * staying
    return landed


@helper
def _count_jumps(trellis: Trellis, step: int, positions: int, landed: np.float32, uses: Jumps) -> None:
    row = trellis.word_class[step]
    near = uses.near[row]
    uses.anywhere[row] += trellis.left[step] * landed
    for at in range(positions + 2):
        if trellis.posterior[step, at] > MIN_COUNTED:
            leaving, landing = trellis.leaving[step, at:], trellis.landing[at + BACK]
            for jump in range(len(near)):
                near[jump] += leaving[jump] * landing


@helper
def _near(values: Floats, first: int, weights: Floats) -> np.float32:
    total = np.float32(0)
    for jump in range(NEAR):
        total += values[first + jump] * weights[jump]
    return total


@helper
def _sum(values: Floats, states: int) -> np.float32:
    """Four at a time, so that few additions wait for one another."""
    total = np.float32(0)
    for at in range(0, states, 4):
        total += (values[at] + values[at + 1]) + (values[at + 2] + values[at + 3])
    return total
