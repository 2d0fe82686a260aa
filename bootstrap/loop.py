"""The bootstrapping loop: map, learn, store, until the maps stop getting better."""

from __future__ import annotations

import time
from typing import NamedTuple

import numpy as np

from bootstrap import steps
from bootstrap.convergence import StopReason, best_round, stop_reason
from bootstrap.learner import Learner, Lesson, Maps
from bootstrap.progress import Progress
from bootstrap.state import State
from db.recording import Recording
from db.records import Round
from lexicons.selection import entries_of
from simr.estimation import estimated_error
from simr.geometry import rms


class Outcome(NamedTuple):
    """How the loop ended, with the chosen round's maps and what they teach."""

    rounds: list[Round]
    chosen: int
    reason: StopReason
    maps: Maps
    lesson: Lesson


def bootstrap(
    learner: Learner, run: Recording, max_rounds: int, by_gold: bool, progress: Progress
) -> Outcome:
    """Go on from the last round that `run` holds, if any."""
    workers, rounds = learner.workers, run.rounds
    before, state = (_state_after(number, learner, run) for number in (len(rounds) - 2, len(rounds) - 1))
    stored_maps = (alignment.map for alignment in run.alignments(len(rounds) - 1))
    previous = workers.hold(stored_maps) if rounds else None
    best: dict[int, tuple[Maps, Lesson]] = {}
    for figures in rounds:
        progress.round_ended(figures)

    while (reason := stop_reason(rounds, (before.changed, state.changed), max_rounds, by_gold)) is None:
        started, number = time.perf_counter(), len(rounds)
        progress.working(f"Round {number}: mapping")
        maps = learner.map(state, previous)
        progress.working(f"Round {number}: learning")
        lesson = learner.learn(maps, state)
        before, state = state, lesson.state
        previous = workers.map(steps.map_of, None, maps.alignments)

        rounds.append(_figures(number, maps, state, time.perf_counter() - started))
        entries = entries_of(state.learned, learner.priors, *learner.prepared.terms)
        alignments = workers.gather(steps.itself, None, maps.alignments)
        run.add_round(rounds[-1], entries, alignments, maps.gold_errors(), state.to_bytes())
        progress.round_ended(rounds[-1])
        if best_round(rounds, by_gold) == number:
            best = {number: (maps, lesson)}

    chosen = best_round(rounds, by_gold)
    if chosen not in best:  # As after an interruption; playing it again gives the same result.
        state = _state_after(chosen - 1, learner, run)
        maps = learner.map(state)
        best[chosen] = maps, learner.learn(maps, state)
    return Outcome(rounds, chosen, reason, *best[chosen])


def _state_after(number: int, learner: Learner, run: Recording) -> State:
    return State.from_bytes(run.checkpoint(number)) if number >= 0 else learner.first_state()


def _figures(number: int, maps: Maps, state: State, seconds: float) -> Round:
    # Documents that are not translations have no error to speak of, unless there are no others.
    summaries = [summary for summary in maps.summaries if summary.relatedness.supported] or maps.summaries
    sizes = [summary.doubts.size for summary in summaries]
    movement = float(np.average([summary.movement for summary in summaries], weights=sizes)) ** 0.5
    gained, gold_errors = int(np.isin(state.changed, state.listed).sum()), maps.gold_errors()
    return Round(
        number=number,
        entries=len(state.listed),
        gained=gained,
        lost=len(state.changed) - gained,
        points=sum(summary.points for summary in summaries),
        coverage=float(np.average([summary.coverage for summary in summaries], weights=sizes)),
        movement=movement,
        estimated_error=estimated_error([summary.doubts for summary in summaries], movement),
        gold_rms=None if gold_errors is None else rms(gold_errors),
        seconds=seconds,
    )
