"""Which documents are translations."""

from __future__ import annotations

from bootstrap.inputs.reading import Inputs
from bootstrap.loop.steps.mapping import Maps
from bootstrap.progress import Progress
from simr.errors import UnrelatedTextsError

# From nothing, chains appear within this many rounds if the texts are translations.
ROUNDS_TO_TELL = 3


def related_documents(maps: Maps, inputs: Inputs, has_learned: bool, progress: Progress) -> list[bool]:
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
