"""What goes on around the rounds: resuming, timing, measuring and storing them, until it is time to stop."""

from __future__ import annotations

import time
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from bootstrap.loop.round import Loop, PlayedRound
from bootstrap.loop.state import State
from bootstrap.loop.steps.measuring import Alignments, gold_errors, movements
from bootstrap.loop.stopping import StopReason, best_round, stop_reason
from bootstrap.progress import Progress
from bootstrap.settings import Settings
from db.blobs import PackedAlignment, pack_alignment
from db.recording import Recording
from db.records import Round
from lexicons.selection import entries_of
from simr.alignment import Alignment
from simr.arrays import Floats
from simr.estimation import estimated_error
from simr.geometry import rms


class Outcome(NamedTuple):
    """Every round's figures, why the loop ended, and the `chosen` round, which is `kept`."""

    rounds: list[Round]
    chosen: int
    reason: StopReason
    kept: PlayedRound


def record_rounds(
    loop: Loop, run: Recording, gold: list[Floats | None], settings: Settings, progress: Progress
) -> Outcome:
    """Go on from the last round that `run` holds, if any."""
    workers, rounds, by_gold = loop.workers, run.rounds, settings.stop_on_gold
    before, state = (_state_after(number, loop, run) for number in (len(rounds) - 2, len(rounds) - 1))
    previous = _held(run.alignments(len(rounds) - 1), loop) if rounds else None
    best: dict[int, PlayedRound] = {}
    for figures in rounds:
        progress.round_ended(figures)

    while not (reason := stop_reason(rounds, (before.changed, state.changed), settings.max_rounds, by_gold)):
        started, number = time.perf_counter(), len(rounds)
        progress.working(f"Round {number}")
        played = _play(number, loop, state)
        before, state, alignments = state, played.state, played.maps.alignments
        errors = gold_errors(loop, alignments, gold)
        moved = movements(workers, alignments, previous) if previous else [0.0] * len(gold)
        rounds.append(_figures(number, played, errors, moved, time.perf_counter() - started))

        entries = entries_of(state.learned, loop.priors, *loop.prepared.terms)
        packed = chain.from_iterable(workers.gather(_packed, None, alignments))
        run.add_round(rounds[-1], entries, packed, errors, state.to_bytes())
        progress.round_ended(rounds[-1])
        previous = alignments
        workers.set_aside(played.maps.mappings & alignments & played.evidence.links)
        if best_round(rounds, by_gold) == number:
            best = {number: played}

    chosen = best_round(rounds, by_gold)
    # After an interruption the chosen round may be gone; playing it again gives the same result.
    return Outcome(
        rounds, chosen, reason, best.get(chosen) or _play(chosen, loop, _state_after(chosen - 1, loop, run))
    )


def _play(number: int, loop: Loop, state: State) -> PlayedRound:
    played = loop.play(state)
    if number == 0 and played.maps.lack_words:
        return played._replace(maps=loop.reweigh(played.maps, played))
    return played


def _held(stored: Iterator[Alignment], loop: Loop) -> Alignments:
    return loop.workers.hold(list(islice(stored, len(places))) for places in loop.bundles.members)


def _packed(_: None, alignments: list[Alignment]) -> list[PackedAlignment]:
    return list(map(pack_alignment, alignments))


def _state_after(number: int, loop: Loop, run: Recording) -> State:
    return State.from_bytes(run.checkpoint(number)) if number >= 0 else loop.first_state()


def _figures(
    number: int, played: PlayedRound, errors: Floats | None, moved: list[float], seconds: float
) -> Round:
    state, everything = played.state, played.maps.summaries
    # Documents that are not translations have no error to speak of, unless there are no others.
    counted = [at for at, summary in enumerate(everything) if summary.relatedness.supported]
    counted = counted or list(range(len(everything)))
    summaries = [everything[at] for at in counted]
    sizes = [summary.uncertainty.size for summary in summaries]
    movement = float(np.average([moved[at] for at in counted], weights=sizes)) ** 0.5
    gained = int(np.isin(state.changed, state.listed).sum())
    return Round(
        number=number,
        entries=len(state.listed),
        gained=gained,
        lost=len(state.changed) - gained,
        points=sum(summary.points for summary in summaries),
        coverage=float(np.average([summary.coverage for summary in summaries], weights=sizes)),
        movement=movement,
        estimated_error=estimated_error([summary.uncertainty for summary in summaries], movement),
        gold_rms=None if errors is None else rms(errors),
        seconds=seconds,
    )
