"""The two halves of a round, over all documents: mapping them, and learning from the maps."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from bootstrap import steps
from bootstrap.preparation import Prepared
from bootstrap.state import State
from bootstrap.steps import Summary
from bootstrap.workers import Held, Workers
from db.records import Evidence
from lexicons.cooccurrence import RunningCooccurrence, associate
from lexicons.link_counts import LinkCounts
from lexicons.priors import Priors
from lexicons.selection import Learned, familiar_terms, listed_keys, matching_predicate, select, with_priors
from simr.arrays import Floats, Ints
from simr.mapping import Mapper, Method
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.refinement.model import BeadCounts, BeadModel
from simr.relatedness import SURE_COVERAGE
from simr.tally import RunningTally


class Maps(NamedTuple):
    """One pass over the documents."""

    mappings: Held
    alignments: Held
    summaries: list[Summary]

    def gold_errors(self) -> Floats | None:
        errors = [summary.gold_errors for summary in self.summaries if summary.gold_errors is not None]
        return np.concatenate(errors) if errors else None


class Lesson(NamedTuple):
    """What a round's maps teach, with each document's windows and word links."""

    state: State
    windows: Held
    links: Held


@dataclass(frozen=True)
class Learner:
    """All that stays the same from round to round. `listed_terms` are the source terms of seeds and store."""

    workers: Workers
    prepared: Prepared
    briefs: Held
    priors: Priors
    listed_terms: Ints
    parameters: SearchParameters
    method: Method

    def first_state(self) -> State:
        no_keys = np.zeros(0, np.int64)
        return State(Learned.nothing(*self.prepared.terms), BeadModel.first(), no_keys, no_keys)

    def predicate(self, state: State) -> MatchingPredicate:
        """Cognates + seed + learned - rejected."""
        return matching_predicate(self.priors, state.learned, *self.prepared.terms)

    @cached_property
    def _anchors(self) -> MatchingPredicate:
        return self.predicate(self.first_state())

    def map(self, state: State, previous: Held | None = None) -> Maps:
        """Map each document; `previous` holds the maps from which to measure movement."""
        workers, halves = self.workers, self.prepared.halves
        familiar = familiar_terms(self.listed_terms, state.learned, self.prepared.terms[0])
        mapper = Mapper(
            self.predicate(state), self._anchors, familiar, self.parameters, state.model, self.method
        )
        mappings = workers.map(steps.map_document, mapper, halves)
        alignments = workers.map(steps.alignment_of, None, halves, mappings)
        previous = previous or workers.hold(None for _ in range(len(halves)))
        summaries = workers.gather(steps.summarise, None, mappings, alignments, self.briefs, previous)
        return Maps(mappings, alignments, list(summaries))

    def learn(self, maps: Maps, state: State) -> Lesson:
        """Add up the documents' co-occurrences, link words by the sums, and select from the links."""
        workers, halves, (source, target) = self.workers, self.prepared.halves, self.prepared.terms
        # Once some document is surely mapped, those that look unrelated are taken to be so, not just hard.
        established = any(
            summary.relatedness.supported and summary.coverage >= SURE_COVERAGE for summary in maps.summaries
        )
        windows = workers.map(steps.cut_windows, established, halves, maps.mappings)

        together = RunningCooccurrence((source.count, target.count))
        for part in workers.gather(
            steps.count_pairs, (source.count, target.count), halves, windows, self.briefs
        ):
            together.add(part)
        associations = with_priors(associate(together.result()), self.priors)
        links = workers.map(steps.link_words, associations, halves, windows)

        totals = [RunningTally() for _ in LinkCounts._fields]
        for counts in workers.gather(steps.count_links, None, halves, windows, links, self.briefs):
            for total, tally in zip(totals, counts, strict=True):
                total.add(tally)
        learned = select(LinkCounts(*(total.result() for total in totals)), self.priors, source, target)

        bead_counts = (summary.counts for summary in maps.summaries if summary.relatedness.supported)
        model = state.model.after(reduce(BeadCounts.plus, bead_counts, BeadCounts.none()))
        listed = listed_keys(learned, self.priors, source, target)
        return Lesson(State(learned, model, listed, np.setxor1d(listed, state.listed)), windows, links)

    def rehearse(self, rounds: int) -> tuple[Maps, State]:
        """Play one or more rounds, storing nothing; give the last one's maps and what they teach."""
        state = self.first_state()
        for _ in range(rounds):
            maps = self.map(state)
            state = self.learn(maps, state).state
        return maps, state

    def evidence(self, maps: Maps, lesson: Lesson) -> Iterator[Evidence]:
        """Each document's share in the lesson's lexicon."""
        learned = lesson.state.learned
        lexicon = learned.keys, np.argsort(learned.ranking())
        held = self.prepared.halves, maps.mappings, lesson.windows, lesson.links
        return self.workers.gather(steps.evidence_of, lexicon, *held)
