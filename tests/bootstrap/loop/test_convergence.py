from dataclasses import replace

import numpy as np
import pytest

from bootstrap.loop.stopping import best_round, stop_reason
from db import Round

FRESH, UNDONE = (np.arange(20), np.arange(20, 40)), (np.arange(20), np.arange(20))


def rounds_with(errors, changed=20):
    shared = {"entries": 100, "gained": changed, "lost": 0, "points": 50, "coverage": 1.0, "movement": 0.0}
    return [
        Round(number=number, estimated_error=error, gold_rms=None, seconds=0.0, **shared)
        for number, error in enumerate(errors)
    ]


@pytest.mark.parametrize(
    ("errors", "changed", "changes", "reason"),
    [
        ([50], 0, FRESH, None),
        ([50, 20], 3, UNDONE, None),
        ([50, 20], 0, FRESH, "converged"),
        ([50, 20, 20], 3, FRESH, "converged"),
        ([50, 20, 30], 20, FRESH, None),
        ([50, 20, 30], 20, UNDONE, "oscillating"),
        ([20, 30, 25, 21], 20, FRESH, "converged"),
        ([50, 40, 30, 20, 10], 20, FRESH, "max-rounds"),
    ],
)
def test_stop_reasons(errors, changed, changes, reason):
    assert stop_reason(rounds_with(errors, changed), changes, 4, False) == reason


def test_the_best_round_is_kept_and_of_equals_the_later():
    assert best_round(rounds_with([50, 10, 10, 30]), False) == 2


def test_a_guess_is_not_kept_over_a_map_with_chains():
    guess, traced = rounds_with([75, 500])
    assert best_round([replace(guess, coverage=0.0), traced], False) == 1
