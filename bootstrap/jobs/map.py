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
from bootstrap.loop.steps.linking import link_all, link_round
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
    with start_workers(settings, progress) as workers:
        inputs = read_inputs(source, target, settings, workers, progress)
        check_output(settings, inputs, [DOCUMENTS])
        knowledge = read_knowledge(inputs, settings, other_texts_only=False)
        loop = set_up_loop(inputs, knowledge, workers, progress, learning=False)
        progress.working("Mapping")
        maps = loop.map(loop.first_predicate, loop.first_state())
        if (errors := gold_errors(loop, maps.alignments, inputs.gold)) is not None:
            progress.note(f"RMS error against gold: {rms(errors):.2f} characters")
        maps, verdicts = _checked(loop, maps, progress)
        announce(verdicts, inputs.names, settings.force, progress)
        documents = deliver(maps, verdicts, inputs, settings, workers)
        if "links" in settings.also and settings.out is not None:
            progress.working("Linking words")
            evidence = sum_evidence(workers, loop.prepared, maps, loop.priors, loop.repeats)
            links = link_all(loop, maps, evidence, *link_round(loop, maps, evidence))
            write_links(Path(settings.out), documents, loop, links)
        return documents


def _checked(loop: Loop, maps: Maps, progress: Progress) -> tuple[Maps, list[Verdict]]:
    """A lexicon that is poor or from another field doubts true pairs; then one is learned to judge by."""
    found = [summary.relatedness for summary in maps.summaries]
    suspects = [each for each in found if each.is_unrelated(has_learned=True)]
    is_suspect = len(suspects) == len(found) or any(each.contradicted for each in suspects)
    if not is_suspect and not maps.lack_words:
        return maps, [verdict_on(summary, has_learned=False) for summary in maps.summaries]
    progress.working("Checking that the pairs are translations")
    has_learned = not all(each.supported for each in found)
    played = loop.dry_run(ROUNDS_TO_TELL if has_learned else 1)
    verdicts = [verdict_on(summary, has_learned) for summary in played.maps.summaries]
    for place, first in enumerate(found):
        if verdicts[place].status == "aligned" and not (first.traced or first.supported):
            verdicts[place] = Verdict("doubtful", "few of its words are known to match")
    return loop.reweigh(maps, played), verdicts
