"""The two jobs behind `simr run` and `simr map`, from paths to output files."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from bootstrap import steps
from bootstrap.convergence import StopReason
from bootstrap.inputs import Inputs, read_inputs
from bootstrap.learner import Maps
from bootstrap.loop import bootstrap
from bootstrap.progress import Progress
from bootstrap.report import write_report
from bootstrap.settings import AnyPath, Settings
from bootstrap.starting import make_learner, read_knowledge, recorded_settings, run_key, start_workers
from bootstrap.workers import Workers
from bootstrap.workers.shelf import Shelf
from bootstrap.writers import extensions, write_alignment, write_rounds
from db import Round, Store
from lexicons.entry import Entry
from lexicons.formats import write_lexicon
from simr.alignment import Alignment
from simr.bitext import Bitext
from simr.errors import InputError, UnrelatedTextsError
from simr.geometry import rms

# From nothing, chains appear within this many rounds if the texts are translations.
ROUNDS_TO_TELL = 3
# What a run writes besides each document's files.
RUN_FILES = ("lexicon.tsv", "rounds.tsv", "report.html")


class Aligned(NamedTuple):
    """A document and its alignment."""

    bitext: Bitext
    alignment: Alignment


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
    _check_output(settings, inputs, RUN_FILES)
    with start_workers(settings, progress) as workers, Store(settings.store, create=True) as store:
        knowledge = read_knowledge(inputs, settings, other_texts_only=True)
        learner = make_learner(inputs, knowledge, workers, progress, learning=True)
        recorded = recorded_settings(inputs, settings, knowledge)
        with store.recording(
            inputs.languages,
            settings=recorded,
            key=run_key(inputs, recorded, learner),
            documents=inputs.bitexts,
            on_wait=lambda: progress.note(f"Waiting for another run on {settings.store} to finish"),
        ) as recording:
            if done := len(recording.rounds):
                progress.note(f"Resuming run {recording.id} after round {done - 1}")
            outcome = bootstrap(learner, recording, settings.max_rounds, settings.stop_on_gold, progress)
            has_learned = outcome.reason != "max-rounds" or len(outcome.rounds) >= ROUNDS_TO_TELL
            try:
                related = _related(outcome.maps, inputs, has_learned, progress)
            except UnrelatedTextsError:
                recording.discard()
                raise
            progress.working("Writing")
            documents = _write_documents(outcome.maps, related, inputs, settings, workers)
            source_forms, target_forms = (side.inflections() for side in learner.prepared.vocabularies)
            shares = zip(learner.evidence(outcome.maps, outcome.lesson), related, strict=True)
            evidence = (share if is_related else None for share, is_related in shares)
            recording.finish(outcome.chosen, outcome.reason, evidence, (source_forms, target_forms))
        lexicon = [entry for entry in store.lexicon(inputs.languages, recording.id) if entry.listed]
        if settings.out is not None:
            out = Path(settings.out)
            write_lexicon(out / "lexicon.tsv", lexicon, inputs.languages)
            write_rounds(out, outcome.rounds, outcome.chosen)
            write_report(store, recording.id, out / "report.html")
    return Result(recording.id, outcome.rounds, outcome.chosen, outcome.reason, lexicon, documents)


def map_texts(
    source: AnyPath,
    target: AnyPath | None = None,
    settings: Settings | None = None,
    progress: Progress | None = None,
) -> Sequence[Aligned]:
    """Map the texts once, with the lexicon as it stands, and write the output. The store is only read."""
    settings, progress = settings or Settings(), progress or Progress()
    inputs = read_inputs(source, target, settings, progress)
    _check_output(settings, inputs)
    knowledge = read_knowledge(inputs, settings, other_texts_only=False)
    with start_workers(settings, progress) as workers:
        learner = make_learner(inputs, knowledge, workers, progress, learning=False)
        progress.working("Mapping")
        maps = learner.map(learner.first_state())
        if (errors := maps.gold_errors()) is not None:
            progress.note(f"RMS error against gold: {rms(errors):.2f} characters")
        judged, is_suspect = maps, any(summary.relatedness.is_unrelated(False) for summary in maps.summaries)
        if is_suspect:
            # A lexicon from another field can speak against a true translation, so the texts get a hearing.
            progress.working("Checking that the texts are translations")
            judged, _ = learner.rehearse(ROUNDS_TO_TELL)
        return _write_documents(
            maps, _related(judged, inputs, is_suspect, progress), inputs, settings, workers
        )


def _check_output(settings: Settings, inputs: Inputs, other_files: Sequence[str] = ()) -> None:
    """Refuse now what would otherwise fail, or do harm, after all the work."""
    endings = extensions(inputs.languages, settings.also)
    if settings.out is None:
        return
    out = Path(settings.out)
    blocker = next(folder for folder in (out, *out.absolute().parents) if folder.exists())
    if not blocker.is_dir():
        raise InputError(blocker, "is a file, so --out cannot be a folder there")
    read = {_identity(path) for path in inputs.files if path.is_file()}
    for name in (*other_files, *(f"{name}.{ending}" for name in inputs.names for ending in endings)):
        if (path := out / name).is_file() and _identity(path) in read:
            raise InputError(path, "is an input, and the output would replace it; choose another --out")


def _identity(path: Path) -> tuple[int, int]:
    """The same for all names of one file, whether through links or in another case."""
    status = path.stat()
    return status.st_dev, status.st_ino


def _related(maps: Maps, inputs: Inputs, has_learned: bool, progress: Progress) -> list[bool]:
    """Which documents may be translations. Without chains that is in doubt only while the lexicon is poor."""
    related = [not summary.relatedness.is_unrelated(has_learned) for summary in maps.summaries]
    if not any(related):
        which = inputs.names[0] if len(related) == 1 else f"all {len(related)} documents"
        raise UnrelatedTextsError(f"{which}: the texts do not appear to be translations of each other")
    for name, summary, is_related in zip(inputs.names, maps.summaries, related, strict=True):
        if not is_related:
            progress.note(
                f"Unrelated: {name} does not appear to be a translation; it has no output and teaches nothing"
            )
        elif not summary.relatedness.supported:
            progress.note(f"Doubtful: {name} has few matching words, so its map is a guess; a seed may help")
    return related


def _write_documents(
    maps: Maps, related: list[bool], inputs: Inputs, settings: Settings, workers: Workers
) -> Shelf:
    def written(bitext: Bitext, alignment: Alignment) -> Aligned:
        if settings.out is not None:
            out, least = Path(settings.out), settings.min_confidence
            write_alignment(
                out, bitext, alignment, inputs.languages, min_confidence=least, extra_formats=settings.also
            )
        return Aligned(bitext, alignment)

    documents = zip(inputs.bitexts, workers.gather(steps.itself, None, maps.alignments), related, strict=True)
    return Shelf(written(bitext, alignment) for bitext, alignment, is_related in documents if is_related)
