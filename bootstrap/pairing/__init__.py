"""Which text of one folder translates which of another, when their names say nothing."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from bootstrap.pairing.collection import Collection, without_untranslated
from bootstrap.pairing.rounds import find_pairs
from lexicons.entry import Entry, WordPair
from lexicons.priors import Priors
from simr.folding import fold
from simr.profile import Profile


def pair_by_content(
    sources: Iterable[str],
    targets: Iterable[str],
    profile: Profile,
    entries: Sequence[Entry] = (),
    rejected: Iterable[WordPair] = (),
) -> list[tuple[int, int]]:
    """The places of the texts that translate each other, in order of source. No text is in two pairs.

    `entries` are those of the seeds and the store. Each text is read once, and not kept.
    """
    words = [entry for entry in entries if entry.is_term]
    source = Collection.of(sources, profile.source, {fold(entry.source) for entry in words})
    target = Collection.of(targets, profile.target, {fold(entry.target) for entry in words})
    if not source.documents or not target.documents:
        return []
    priors = Priors.of(source.terms, target.terms, entries, rejected, profile)
    return sorted(
        places
        for left, right in find_pairs(*without_untranslated(source, target), priors)
        for places in zip(source.places[left], target.places[right], strict=False)
    )
