"""Each document's files and the clean memory. The workers make both; only repeats are settled here."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from bootstrap.exports.alignment import alignment_files
from bootstrap.exports.folder import MEMORY, Aligned, Written
from bootstrap.exports.formats import tmx
from bootstrap.exports.kinds import MIN_CONFIDENCE
from bootstrap.exports.memory import Memory, admitted, digests_of
from bootstrap.exports.outlet import Files, Outlet
from bootstrap.exports.pairs import Pairs
from bootstrap.exports.stored import Reading
from bootstrap.inputs.reading import Inputs
from bootstrap.report.doubts import Summary, summary_of
from bootstrap.settings import Settings
from bootstrap.workers import PerDocument, Workers, fetch
from db import Store
from db.records import Status
from lexicons.atomic import whole_file
from simr.alignment import Alignment
from simr.arrays import Flags, Ints
from simr.bitext import Languages
from simr.bundles import Bundle
from simr.corrections import Correction, corrected


class _Options(NamedTuple):
    """The `outlet` is None if no files are wanted."""

    outlet: Outlet | None
    min_confidence: float
    extra_formats: Sequence[str]

    @property
    def sure(self) -> float:
        """The confidence that the clean memory asks."""
        return self.min_confidence or MIN_CONFIDENCE


class _Standing(NamedTuple):
    """What the client knows of a document that is to have output."""

    status: Status
    corrections: list[Correction]


class _Paired(NamedTuple):
    reading: Reading
    pairs: Pairs


class _Delivery(NamedTuple):
    """What comes back of a document: its `units` for the clean memory, and any files still `unwritten`."""

    aligned: Aligned
    summary: Summary
    units: list[bytes]
    unwritten: Files


def write_texts(
    workers: Workers,
    alignments: PerDocument[list[Alignment]],
    statuses: Sequence[Status],
    inputs: Inputs,
    settings: Settings,
) -> Written:
    """Write each document's files and the clean memory, under the corrections that the store holds."""
    standings = [
        None if status == "unrelated" and not settings.force else _Standing(status, corrections)
        for status, corrections in zip(
            statuses, _corrections(workers, inputs, Path(settings.store)), strict=True
        )
    ]
    held = inputs.bundles.held & alignments & workers.hold(inputs.bundles.grouped(standings))
    paired, written, memory = workers.map(_pair, inputs.languages, held), Written(), Memory()
    written.summaries = []
    with ExitStack() as stack:
        outlet = None if settings.out is None else stack.enter_context(Outlet.opened(Path(settings.out)))
        options = _Options(outlet, settings.min_confidence, settings.also)
        repeats = workers.hold(
            list(map(memory.repeats, each)) for each in workers.gather(_digests, options, paired)
        )
        add_to_memory = outlet and stack.enter_context(_memory_file(outlet.folder, inputs.languages))
        deliveries = chain.from_iterable(workers.gather(_deliver, options, paired & repeats))
        for standing in standings:
            delivery = standing and next(deliveries)
            written.summaries.append(delivery and delivery.summary)
            if delivery:
                written.append(delivery.aligned)
                if outlet and add_to_memory:
                    outlet.finish(delivery.unwritten)
                    add_to_memory(delivery.units)
    return written


def _corrections(workers: Workers, inputs: Inputs, path: Path) -> list[list[Correction]]:
    if path.exists():
        with Store(path) as store:
            if not store.corrections.revisions().keys().isdisjoint(inputs.fingerprints):
                bundles = fetch(workers, inputs.bundles.held)
                return [store.corrections.of(bitext) for bundle in bundles for bitext in bundle.documents]
    return [[] for _ in inputs.names]


@contextmanager
def _memory_file(out: Path, languages: Languages) -> Iterator[Callable[[Iterable[bytes]], None]]:
    with whole_file(out / MEMORY) as draft, draft.open("wb") as file:
        file.write(tmx.head(languages))
        yield file.writelines
        file.write(tmx.FOOT)


def _pair(
    languages: Languages, bundle: Bundle, alignments: list[Alignment], standings: Sequence[_Standing | None]
) -> list[_Paired]:
    paired = []
    for bitext, found, standing in zip(bundle.documents, alignments, standings, strict=True):
        if standing:
            alignment, by_bead = corrected(found, bitext, standing.corrections)
            reading = Reading(bitext, alignment, languages, by_bead, standing.status)
            paired.append(_Paired(reading, reading.pairs()))
    return paired


def _digests(options: _Options, paired: list[_Paired]) -> list[Ints]:
    return [digests_of(each.pairs, options.sure) for each in paired]


def _deliver(options: _Options, paired: list[_Paired], repeats: list[Flags]) -> list[_Delivery]:
    deliveries = []
    for (reading, pairs), own_repeats in zip(paired, repeats, strict=True):
        bitext, alignment, languages, *_ = reading
        final, units, unwritten = admitted(pairs, options.sure, own_repeats), [], []
        if options.outlet:
            unwritten = options.outlet.write(
                alignment_files(
                    bitext,
                    alignment,
                    languages,
                    final,
                    min_confidence=options.min_confidence,
                    extra_formats=options.extra_formats,
                )
            )
            units = list(tmx.memory_units(final.translations(), languages))
        deliveries.append(
            _Delivery(Aligned(bitext, alignment), summary_of(reading, pairs, final), units, unwritten)
        )
    return deliveries
