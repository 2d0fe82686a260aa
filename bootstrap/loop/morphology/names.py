"""Learn from a lexicon's names how a script spells foreign words."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from lexicons.entry import Entry, WordPair
from simr.folding import fold
from simr.languages.scripts import LATIN, script_of
from simr.matching.spelling import learn_romanisation
from simr.profile import CognateSettings

# So many of the best names are enough for an alphabet, and bound the time.
MAX_NAMES = 500


def with_romanisation(settings: CognateSettings, entries: Iterable[Entry]) -> CognateSettings:
    """`entries` come best first."""
    if not settings.phonetic:
        return settings
    names = list(islice(_names(entries), MAX_NAMES))
    return replace(settings, romanisation=learn_romanisation(names, settings.romanisation))


def _names(entries: Iterable[Entry]) -> Iterator[WordPair]:
    """Names of one word in another script, each with its Latin spelling."""
    for entry in entries:
        if entry.listed and " " not in entry.source + entry.target:
            for name, latin in (entry.source, entry.target), (entry.target, entry.source):
                if latin.istitle() and script_of(latin[0]) == LATIN != script_of(name[0]):
                    yield fold(name), fold(latin)
