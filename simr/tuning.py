"""The paper's third porting step: optimise SIMR's four parameters by simulated annealing on RMS error."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import astuple
from functools import cache
from random import Random
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats
from simr.geometry import rms
from simr.profile import SearchParameters
from simr.search.corridor import detailed
from simr.search.points import Space
from simr.search.recogniser import recognise

# Per parameter: its least and greatest value, and its grain.
RANGES = ((5, 14, 1), (6.0, 45.0, 0.5), (4.0, 30.0, 0.5), (0, 8, 1))
STEPS, RANDOM_SEED = 400, 1997
# At first a move that raises the error by this share is often taken; at the end, one that raises it by this.
FIRST_TEMPERATURE, LAST_TEMPERATURE = 0.15, 0.005
# True points are dealt out in blocks, every third of which is kept for the test.
BLOCKS, TEST_ONE_IN = 12, 3


class Example(NamedTuple):
    """A bitext space with its true (x, y) points."""

    space: Space
    terminus: tuple[float, float]
    gold: Floats


class Trial(NamedTuple):
    """Plain SIMR's RMS error with some parameters: where they were tuned, and on the held-out points."""

    parameters: SearchParameters
    tuning_error: float
    test_error: float


def tune(
    examples: Sequence[Example], start: SearchParameters, on_step: Callable[[int, int], None]
) -> tuple[Trial, Trial]:
    """The trial of `start`, and of the best parameters found. The search never sees the test error."""
    points = sum(len(example.gold) for example in examples)
    for_test = np.arange(points) * BLOCKS // points % TEST_ONE_IN == TEST_ONE_IN - 1

    @cache
    def trial(parameters: SearchParameters) -> Trial:
        errors = np.concatenate([_errors(example, parameters) for example in examples])
        return Trial(parameters, rms(errors[~for_test]), rms(errors[for_test]))

    random = Random(RANDOM_SEED)
    best = current = trial(start)
    for step in range(STEPS):
        temperature = FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** (step / STEPS)
        moved = trial(_neighbour(current.parameters, random))
        # The Metropolis rule on the error's logarithm, so that the schedule suits any size of error.
        if moved.tuning_error <= current.tuning_error * math.exp(temperature * random.expovariate(1)):
            current = moved
        best = min(best, current, key=lambda tried: tried.tuning_error)
        on_step(step + 1, STEPS)
    return trial(start), best


def _errors(example: Example, parameters: SearchParameters) -> Floats:
    recognition = recognise(example.space, example.terminus, parameters)
    return detailed(recognition.map, example.space, recognition.slope).errors(example.gold)


def _neighbour(parameters: SearchParameters, random: Random) -> SearchParameters:
    values = list(astuple(parameters))
    which = random.randrange(len(values))
    low, high, grain = RANGES[which]
    grains = random.randint(1, max(1, round((high - low) / grain / 4)))
    values[which] = min(max(values[which] + random.choice((-1, 1)) * grains * grain, low), high)
    return SearchParameters(*values)
