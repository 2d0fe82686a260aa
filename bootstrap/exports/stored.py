"""The store's documents as people should see them: each text once, with its corrections."""

from typing import NamedTuple

from bootstrap.exports.pairs import Pairs, pairs_of
from db import Store
from db.records import Status, StoredDocument
from simr.alignment import Alignment
from simr.arrays import Ints
from simr.bitext import Bitext, Languages
from simr.corrections import Correction, corrected


class Reading(NamedTuple):
    """A document in its run's direction, with a person's corrections in its alignment and `by_bead`."""

    bitext: Bitext
    alignment: Alignment
    languages: Languages
    by_bead: dict[int, Correction]
    status: Status

    def pairs(self, beads: Ints | None = None) -> Pairs:
        return pairs_of(self.bitext, self.alignment, self.languages, self.by_bead, beads, self.status)


def read_document(store: Store, stored: StoredDocument) -> Reading:
    """The one way from a stored alignment to an export, a search or a report."""
    run, document, _ = stored
    assert run.chosen is not None
    bitext = store.bitext(run.id, document.index)
    found = store.alignment(run.id, run.chosen, document.index)
    alignment, by_bead = corrected(found, bitext, store.corrections.of(bitext, run.id))
    return Reading(bitext, alignment, run.languages, by_bead, document.status)
