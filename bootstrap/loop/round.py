"""One round of the loop. It stores nothing and prints nothing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from bootstrap.inputs.bundling import Bundles
from bootstrap.loop.state import State
from bootstrap.loop.steps.counting import Evidence, sum_evidence
from bootstrap.loop.steps.mapping import Maps, find_starts, map_documents, reweigh_documents
from bootstrap.loop.steps.tokenising import Prepared
from bootstrap.workers import PerDocument, Workers
from lexicons.priors import Priors
from lexicons.selection import Learned, familiar_terms, listed_keys, matching_predicate, select
from simr.arrays import Ints
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.cores import both
from simr.mapping import Mapper, Method
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.refinement.model import BeadModel
from simr.start import Start
from simr.tally import Tally


class PlayedRound(NamedTuple):
    """A round's maps, what they show, and the state from which the next round starts."""

    maps: Maps
    evidence: Evidence
    state: State


@dataclass(frozen=True)
class Loop:
    """All that stays the same from round to round.

    `repeats` marks the bundles whose text an earlier one has. `listed_terms` are the source terms
    of seeds and store.
    """

    workers: Workers
    bundles: Bundles
    prepared: Prepared
    repeats: PerDocument[bool]
    priors: Priors
    listed_terms: Ints
    parameters: SearchParameters
    method: Method

    def play(self, state: State) -> PlayedRound:
        predicate = self.predicate(state)
        maps = self.map(predicate, state)
        evidence = sum_evidence(self.workers, self.prepared, maps, self.priors, self.repeats)
        learned = select(evidence.counts, self.priors, *self.prepared.terms)
        return PlayedRound(maps, evidence, self._state_after(state, maps, learned))

    def rounds(self, state: State) -> Iterator[PlayedRound]:
        """Round after round, without end."""
        while True:
            played = self.play(state)
            yield played
            state = played.state

    def dry_run(self, rounds: int) -> PlayedRound:
        """The last of so many rounds from the start."""
        return next(islice(self.rounds(self.first_state()), rounds - 1, None))

    def first_state(self) -> State:
        no_keys = np.zeros(0, np.int64)
        return State(Learned.nothing(*self.prepared.terms), BeadModel.first(), no_keys, no_keys)

    def predicate(self, state: State) -> MatchingPredicate:
        """Cognates + seed + learned - rejected."""
        return matching_predicate(self.priors, state.learned, *self.prepared.terms)

    @cached_property
    def first_predicate(self) -> MatchingPredicate:
        return self.predicate(self.first_state())

    @cached_property
    def _starts(self) -> PerDocument[Start]:
        starts = find_starts(
            self.workers, self.prepared.texts, self.first_predicate, self.parameters, self.method
        )
        self.workers.set_aside(starts)
        return starts

    def map(self, predicate: MatchingPredicate, state: State) -> Maps:
        familiar = familiar_terms(self.listed_terms, state.learned, self.prepared.terms[0])
        links = Tally(state.learned.keys, state.learned.links)
        mapper = Mapper(
            predicate, self.first_predicate, links, familiar, self.parameters, state.model, self.method
        )
        return map_documents(self.workers, self.bundles, self.prepared.texts, self._starts, mapper)

    def reweigh(self, maps: Maps, played: PlayedRound) -> Maps:
        """The same maps, with the confidence that their pairs have by what a round learned."""
        supported = [summary.relatedness.supported for summary in played.maps.summaries]
        return reweigh_documents(
            self.workers, self.bundles, self.prepared.texts, maps, self.predicate(played.state), supported
        )

    def ended(self) -> Loop:
        """The loop for what follows the rounds, whose texts take half the memory. It can no longer map."""
        texts = self.workers.map(_whole_words, None, self.prepared.texts)
        return replace(self, prepared=self.prepared._replace(texts=texts))

    def _state_after(self, state: State, maps: Maps, learned: Learned) -> State:
        listed = listed_keys(learned, self.priors)
        return State(learned, state.model.after(maps.counts), listed, np.setxor1d(listed, state.listed))


def _whole_words(_: None, texts: Sides[PreparedText]) -> Sides[PreparedText]:
    return both(texts[0].whole_words, texts[1].whole_words)
