"""The job behind `simr map`: one pass, with the lexicon as it stands."""

from __future__ import annotations

from collections.abc import Sequence

from bootstrap.exports.folder import Aligned, check_output, write_documents
from bootstrap.inputs.knowledge import read_knowledge
from bootstrap.inputs.reading import read_inputs
from bootstrap.loop.setup import set_up_loop
from bootstrap.loop.steps.measuring import gold_errors
from bootstrap.loop.verdicts import ROUNDS_TO_TELL, related_documents
from bootstrap.progress import Progress
from bootstrap.settings import AnyPath, Settings
from bootstrap.workers.starting import start_workers
from simr.geometry import rms


def map_texts(
    source: AnyPath,
    target: AnyPath | None = None,
    settings: Settings | None = None,
    progress: Progress | None = None,
) -> Sequence[Aligned]:
    """Map the texts once, with the lexicon as it stands, and write the output. The store is only read."""
    settings, progress = settings or Settings(), progress or Progress()
    inputs = read_inputs(source, target, settings, progress)
    check_output(settings, inputs)
    knowledge = read_knowledge(inputs, settings, other_texts_only=False)
    with start_workers(settings, progress) as workers:
        loop = set_up_loop(inputs, knowledge, workers, progress, learning=False)
        progress.working("Mapping")
        maps = loop.map(loop.first_predicate, loop.first_state())
        if (errors := gold_errors(workers, maps.alignments, inputs.gold)) is not None:
            progress.note(f"RMS error against gold: {rms(errors):.2f} characters")
        judged, is_suspect = maps, any(summary.relatedness.is_unrelated(False) for summary in maps.summaries)
        if is_suspect:
            # A lexicon from another field can speak against a true translation, so learn one from the texts.
            progress.working("Checking that the texts are translations")
            judged = loop.dry_run(ROUNDS_TO_TELL).maps
        return write_documents(
            maps, related_documents(judged, inputs, is_suspect, progress), inputs, settings, workers
        )
