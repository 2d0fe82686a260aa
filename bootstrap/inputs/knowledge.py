"""What the store can tell a job before it starts."""

from pathlib import Path

from bootstrap.inputs.reading import Inputs
from bootstrap.settings import Settings
from db import Knowledge, Store


def read_knowledge(inputs: Inputs, settings: Settings, *, other_texts_only: bool) -> Knowledge:
    """What the store knows; a missing store knows nothing."""
    if not Path(settings.store).exists():
        return Knowledge([], [])
    with Store(settings.store) as store:
        without = inputs.fingerprints if other_texts_only else ()
        return store.knowledge(inputs.languages, without=without, learned=not settings.fresh)
