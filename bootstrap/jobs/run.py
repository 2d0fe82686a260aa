"""The job behind `simr run`: the whole loop, from paths to the store and the output files."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bootstrap.exports.folder import Aligned, check_output, write_documents
from bootstrap.exports.rounds import write_rounds
from bootstrap.inputs.knowledge import read_knowledge
from bootstrap.inputs.reading import read_inputs
from bootstrap.loop.recording import record_rounds
from bootstrap.loop.resuming import recorded_settings, run_key
from bootstrap.loop.setup import set_up_loop
from bootstrap.loop.steps.sharing import shares_in
from bootstrap.loop.stopping import StopReason
from bootstrap.loop.verdicts import ROUNDS_TO_TELL, related_documents
from bootstrap.progress import Progress
from bootstrap.report import write_report
from bootstrap.settings import AnyPath, Settings
from bootstrap.workers.starting import start_workers
from db import Round, Store
from lexicons.entry import Entry
from lexicons.formats import write_lexicon
from simr.errors import UnrelatedTextsError

# What a run writes besides each document's files.
RUN_FILES = ("lexicon.tsv", "rounds.tsv", "report.html")


@dataclass(frozen=True)
class Result:
    """A finished run: its id in the store, and the `chosen` round's glossary and documents."""

    run: int
    rounds: list[Round]
    chosen: int
    stop_reason: StopReason
    lexicon: list[Entry]
    documents: Sequence[Aligned]


def run(
    source: AnyPath,
    target: AnyPath | None = None,
    settings: Settings | None = None,
    progress: Progress | None = None,
) -> Result:
    """Map, learn a lexicon and map again until that converges; store it all and write the output."""
    settings, progress = settings or Settings(), progress or Progress()
    inputs = read_inputs(source, target, settings, progress)
    check_output(settings, inputs, RUN_FILES)
    with start_workers(settings, progress) as workers, Store(settings.store, create=True) as store:
        knowledge = read_knowledge(inputs, settings, other_texts_only=True)
        loop = set_up_loop(inputs, knowledge, workers, progress, learning=True)
        recorded = recorded_settings(inputs, settings, knowledge)
        with store.recording(
            inputs.languages,
            settings=recorded,
            key=run_key(inputs, recorded, loop),
            documents=inputs.bitexts,
            on_wait=lambda: progress.note(f"Waiting for another run on {settings.store} to finish"),
        ) as recording:
            if done := len(recording.rounds):
                progress.note(f"Resuming run {recording.id} after round {done - 1}")
            outcome = record_rounds(loop, recording, inputs.gold, settings, progress)
            has_learned = outcome.reason != "max-rounds" or len(outcome.rounds) >= ROUNDS_TO_TELL
            try:
                related = related_documents(outcome.kept.maps, inputs, has_learned, progress)
            except UnrelatedTextsError:
                recording.discard()
                raise
            progress.working("Writing")
            documents = write_documents(outcome.kept.maps, related, inputs, settings, workers)
            source_forms, target_forms = (side.inflections() for side in loop.prepared.vocabularies)
            maps, evidence, state = outcome.kept
            shares = zip(
                shares_in(state.learned, workers, loop.prepared.texts, maps, evidence), related, strict=True
            )
            taught = (share if is_related else None for share, is_related in shares)
            recording.finish(outcome.chosen, outcome.reason, taught, (source_forms, target_forms))
        lexicon = [entry for entry in store.lexicon(inputs.languages, recording.id) if entry.listed]
        if settings.out is not None:
            out = Path(settings.out)
            write_lexicon(out / "lexicon.tsv", lexicon, inputs.languages)
            write_rounds(out, outcome.rounds, outcome.chosen)
            write_report(store, recording.id, out / "report.html")
    return Result(recording.id, outcome.rounds, outcome.chosen, outcome.reason, lexicon, documents)
