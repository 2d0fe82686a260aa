"""The job behind `simr run`: the whole loop, from paths to the store and the output files."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from bootstrap.allocator import release_free_memory
from bootstrap.exports.documents import DOCUMENTS
from bootstrap.exports.folder import RUN_FILES, Aligned, Written, check_output, write_run_files
from bootstrap.exports.links import write_links
from bootstrap.inputs.knowledge import read_knowledge
from bootstrap.inputs.profiles import check_profile_name
from bootstrap.inputs.reading import Inputs, read_inputs
from bootstrap.jobs.delivering import deliver
from bootstrap.loop.morphology.saving import save_learned_profile
from bootstrap.loop.recording import Outcome, record_rounds
from bootstrap.loop.resuming import recorded_settings, run_key
from bootstrap.loop.round import Loop
from bootstrap.loop.setup import set_up_loop
from bootstrap.loop.steps.linking import Linked, link_all, link_round
from bootstrap.loop.steps.sharing import Teaching, teaching_of
from bootstrap.loop.stopping import StopReason
from bootstrap.loop.verdicts import ROUNDS_TO_TELL, Verdict, announce, verdict_on
from bootstrap.progress import Progress
from bootstrap.settings import AnyPath, Settings
from bootstrap.workers import Workers
from bootstrap.workers.starting import start_workers
from db import Round, Store
from db.packing import PackedDocument, pack_document
from db.recording import Recording
from db.records import UnusedFile
from lexicons.entry import Entry
from simr.bundles import Bundle
from simr.errors import UnrelatedTextsError


@dataclass(frozen=True)
class Result:
    """A finished run: its id in the store, and the `chosen` round's glossary and documents."""

    run: int
    rounds: list[Round]
    chosen: int
    stop_reason: StopReason
    lexicon: list[Entry]
    documents: Sequence[Aligned]


class _Aligned(NamedTuple):
    rounds: list[Round]
    chosen: int
    reason: StopReason
    verdicts: list[Verdict]
    documents: Written
    linked: Linked


def run(
    source: AnyPath,
    target: AnyPath | None = None,
    settings: Settings | None = None,
    progress: Progress | None = None,
) -> Result:
    """Map, learn a lexicon and map again until that converges; store it all and write the output."""
    settings, progress = settings or Settings(), progress or Progress()
    if settings.save_profile is not None:
        check_profile_name(Path(settings.save_profile))
    with start_workers(settings, progress) as workers:
        inputs = read_inputs(source, target, settings, workers, progress)
        check_output(settings, inputs, (*RUN_FILES, DOCUMENTS))
        with Store(settings.store, create=True) as store:
            return _run(inputs, store, settings, workers, progress)


def _run(inputs: Inputs, store: Store, settings: Settings, workers: Workers, progress: Progress) -> Result:
    knowledge = read_knowledge(inputs, settings, other_texts_only=True)
    loop = set_up_loop(inputs, knowledge, workers, progress, learning=True)
    recorded = recorded_settings(inputs, settings, knowledge)
    with store.recording(
        inputs.languages,
        settings=recorded,
        key=run_key(inputs, recorded, loop),
        documents=chain.from_iterable(workers.gather(_packed, None, inputs.bundles.held)),
        on_wait=lambda: progress.note(f"Waiting for another run on {settings.store} to finish"),
    ) as recording:
        if done := len(recording.rounds):
            progress.note(f"Resuming run {recording.id} after round {done - 1}")
        aligned = _align(loop, recording, inputs, settings, progress)
        loop = loop.ended()
        release_free_memory()
        teaching = teaching_of(loop, aligned.linked, knowledge.entries)
        release_free_memory()
        _teach(recording, loop, aligned, inputs, teaching)
    lexicon = write_run_files(store, recording.id, settings, aligned.documents, workers)
    if settings.save_profile is not None:
        save_learned_profile(Path(settings.save_profile), inputs, loop.prepared, lexicon)
    return Result(recording.id, aligned.rounds, aligned.chosen, aligned.reason, lexicon, aligned.documents)


def _align(
    loop: Loop, recording: Recording, inputs: Inputs, settings: Settings, progress: Progress
) -> _Aligned:
    """Play the rounds, write the documents and link their words. The rest of the rounds' work is let go."""
    outcome = record_rounds(loop, recording, inputs.gold, settings, progress)
    verdicts, (maps, evidence, _) = _verdicts(outcome), outcome.kept
    try:
        announce(verdicts, inputs.names, settings.force, progress)
    except UnrelatedTextsError:
        recording.discard()
        raise
    progress.working("Writing, and linking words")
    documents, linking = loop.workers.beside(
        lambda: deliver(maps, verdicts, inputs, settings, loop.workers),
        lambda: link_round(loop, maps, evidence),
    )
    linked, model = linking
    if "links" in settings.also and settings.out is not None:
        write_links(Path(settings.out), documents, loop, link_all(loop, maps, evidence, linked, model))
    documents.set_aside()
    return _Aligned(outcome.rounds, outcome.chosen, outcome.reason, verdicts, documents, linked)


def _packed(_: None, bundle: Bundle) -> list[PackedDocument]:
    return list(map(pack_document, bundle.documents))


def _verdicts(outcome: Outcome) -> list[Verdict]:
    has_learned = outcome.reason != "max-rounds" or len(outcome.rounds) >= ROUNDS_TO_TELL
    return [verdict_on(summary, has_learned) for summary in outcome.kept.maps.summaries]


def _teach(
    recording: Recording,
    loop: Loop,
    aligned: _Aligned,
    inputs: Inputs,
    teaching: Teaching,
) -> None:
    """Finish the run in the store, with what its aligned documents show."""
    (entries, evidence), verdicts = teaching, aligned.verdicts
    source_forms, target_forms = (side.inflections() for side in loop.prepared.vocabularies)
    recording.finish(
        aligned.chosen,
        aligned.reason,
        (share if each.status == "aligned" else None for share, each in zip(evidence, verdicts, strict=True)),
        (source_forms, target_forms),
        entries,
        doubtful=[index for index, each in enumerate(verdicts) if each.status == "doubtful"],
        unused=[UnusedFile(each.name, each.status, each.note) for each in inputs.passed_over],
    )
