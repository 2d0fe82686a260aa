"""The job behind `simr map`: one pass, with the lexicon as it stands."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from bootstrap.exports.documents import DOCUMENTS
from bootstrap.exports.folder import Aligned, check_output
from bootstrap.exports.links import write_links
from bootstrap.inputs.knowledge import read_knowledge
from bootstrap.inputs.reading import read_inputs
from bootstrap.jobs.delivering import deliver
from bootstrap.loop.round import Loop
from bootstrap.loop.setup import set_up_loop
from bootstrap.loop.steps.counting import sum_evidence
from bootstrap.loop.steps.linking import link_round
from bootstrap.loop.steps.mapping import Maps
from bootstrap.loop.steps.measuring import gold_errors
from bootstrap.loop.verdicts import ROUNDS_TO_TELL, Verdict, announce, verdict_on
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
    check_output(settings, inputs, [DOCUMENTS])
    knowledge = read_knowledge(inputs, settings, other_texts_only=False)
    with start_workers(settings, progress) as workers:
        loop = set_up_loop(inputs, knowledge, workers, progress, learning=False)
        progress.working("Mapping")
        maps = loop.map(loop.first_predicate, loop.first_state())
        if (errors := gold_errors(workers, maps.alignments, inputs.gold)) is not None:
            progress.note(f"RMS error against gold: {rms(errors):.2f} characters")
        verdicts = _verdicts(loop, maps, progress)
        announce(verdicts, inputs.names, settings.force, progress)
        documents = deliver(maps, verdicts, inputs, settings, workers)
        if "links" in settings.also and settings.out is not None:
            progress.working("Linking words")
            evidence = sum_evidence(workers, loop.prepared, maps, loop.priors, loop.repeats)
            write_links(Path(settings.out), inputs.names, documents, loop, link_round(loop, maps, evidence))
        return documents


def _verdicts(loop: Loop, maps: Maps, progress: Progress) -> list[Verdict]:
    found = [summary.relatedness for summary in maps.summaries]
    suspects = [each for each in found if each.is_unrelated(has_learned=True)]
    if len(suspects) < len(found) and not any(each.contradicted for each in suspects):
        return [verdict_on(summary, has_learned=False) for summary in maps.summaries]
    # The lexicon may be too poor to tell, or come from another field, so learn one from the texts.
    progress.working("Checking that the texts are translations")
    verdicts = []
    for first, last in zip(maps.summaries, loop.dry_run(ROUNDS_TO_TELL).maps.summaries, strict=True):
        verdict = verdict_on(last, has_learned=True)
        is_guess = (
            verdict.status == "aligned" and not first.relatedness.traced and not first.relatedness.supported
        )
        verdicts.append(Verdict("doubtful", "few of its words are known to match") if is_guess else verdict)
    return verdicts
