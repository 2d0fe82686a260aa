"""The documents under review, each read when it is first wanted and kept up with the store's corrections."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from bootstrap.exports.pairs import pairs_of
from bootstrap.review.rows import Rows
from db import Store
from db.corrections import Revision
from db.records import StoredDocument
from simr.alignment import Alignment
from simr.bitext import Bitext, Languages
from simr.corrections import Correction
from simr.errors import InputError, SimrError
from simr.languages.tags import pair_name


class OpenDocument:
    """One document of a finished run. It is `mirrored` if the run went against the review's direction."""

    def __init__(self, store: Store, stored: StoredDocument) -> None:
        self.store = store
        self.run, self.record, self.mirrored = stored
        self.id = f"{self.run.id}.{self.record.index}"
        self._revision: Revision | None = None

    @cached_property
    def bitext(self) -> Bitext:
        return self.store.bitext(self.run.id, self.record.index)

    @cached_property
    def aligned(self) -> Alignment:
        """As the run left it."""
        assert self.run.chosen is not None
        return self.store.alignment(self.run.id, self.run.chosen, self.record.index)

    @cached_property
    def rows(self) -> Rows:
        corrections = self.store.corrections.of(self.bitext, self.run.id) if self._revision else []
        return Rows(self.bitext, self.aligned, corrections)

    def keep_up(self, revisions: dict[str, Revision]) -> None:
        """Forget the rows if the text's edits are no longer those that they were made with."""
        if (revision := revisions.get(self.record.fingerprint)) != self._revision:
            self._revision = revision
            vars(self).pop("rows", None)

    def kinds(self, numbers: Iterable[int]) -> dict[int, str]:
        """For those of the rows that are pairs, `translation` or why the clean memory leaves them out."""
        rows, beads = self.rows, np.fromiter(numbers, np.int64)
        pairs = pairs_of(
            self.bitext, rows.alignment, self.run.languages, rows.by_bead, beads, self.record.status
        )
        return dict(zip(map(int, pairs.beads), pairs.kinds, strict=True))

    def save(self, action: str, corrections: Sequence[Correction]) -> int:
        edit = self.store.corrections.save(self.bitext, self.run.id, action, corrections)
        self.keep_up(self.store.corrections.revisions())
        return edit


class Documents:
    """Those of one run, or else each text of a language pair as its latest run aligned it."""

    def __init__(self, store: Store, languages: Languages, run: int | None) -> None:
        self._store, self._languages, self._run = store, languages, run
        self._by_id: dict[str, OpenDocument] = {}
        self._listed: list[OpenDocument] = []
        self.list_again()

    def list_again(self) -> None:
        """Take in the runs that have finished since. A page that shows an older one can go on with it."""
        stored = self._store.stored_documents(self._languages, self._run)
        if not stored:
            raise InputError(
                self._store.path, f"the store holds no {pair_name(self._languages)} text to review"
            )
        documents = (OpenDocument(self._store, each) for each in stored)
        self._listed = [self._by_id.setdefault(document.id, document) for document in documents]

    def all(self) -> list[OpenDocument]:
        revisions = self._store.corrections.revisions()
        for document in self._listed:
            document.keep_up(revisions)
        return self._listed

    def __getitem__(self, id: str) -> OpenDocument:
        if id not in self._by_id:
            raise SimrError("there is no such document; reload the page")
        self._by_id[id].keep_up(self._store.corrections.revisions())
        return self._by_id[id]
