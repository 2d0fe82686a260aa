"""Writing a run as it goes: its start, each round and its end are one transaction each."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from datetime import UTC, datetime
from importlib.metadata import version

import numpy as np
from sqlalchemy import Connection, delete, insert, select, update

from db import schema
from db.arrays import read_alignment
from db.blobs import PackedAlignment, pack_floats
from db.bulk import Values, insert_rows, spooled
from db.database import Database
from db.example_picker import ExamplePicker
from db.findings import add_findings, recounting, remove_run
from db.forms import add_forms
from db.packing import PackedDocument, PackedEvidence
from db.records import JSON, Forms, Round, UnusedFile
from db.runs import find_run, list_rounds
from db.snapshots import pack_snapshot, read_snapshot
from db.texts import add_text
from lexicons.entry import Entry
from simr.alignment import Alignment
from simr.arrays import Floats
from simr.bitext import Languages


class Recording:
    """A run being written. Its holder has the store's run lock."""

    def __init__(self, database: Database, run: int) -> None:
        self.id = run
        self._database = database
        with database.reading() as connection:
            self._run = find_run(connection, run)

    @property
    def rounds(self) -> list[Round]:
        """The rounds stored so far, by this process or an interrupted one."""
        with self._database.reading() as connection:
            return list_rounds(connection, self.id)

    def checkpoint(self, number: int) -> bytes:
        with self._database.reading() as connection:
            state = select(schema.checkpoints.c.state).filter_by(run=self.id, round=number)
            return bytes(connection.execute(state).scalar_one())

    def alignments(self, number: int) -> Iterator[Alignment]:
        """A stored round's alignments in document order, read one at a time."""
        return (self._alignment(number, index) for index in range(self._run.documents))

    def add_round(
        self,
        figures: Round,
        entries: Sequence[Entry],
        alignments: Iterable[PackedAlignment],
        gold_errors: Floats | None,
        checkpoint: bytes,
    ) -> None:
        """Store a round: all its entries, best first, and an alignment for each document, in order."""
        row = asdict(figures) | {
            "run": self.id,
            "lexicon": pack_snapshot(entries),
            "gold_errors": None if gold_errors is None else pack_floats(gold_errors),
        }
        plain = {
            name: value.item() if isinstance(value, np.generic) else value for name, value in row.items()
        }
        packed = (
            (self.id, plain["number"], index, *alignment)
            for index, alignment in zip(range(self._run.documents), alignments, strict=True)
        )
        with spooled(packed) as rows, self._database.writing() as connection:
            connection.execute(insert(schema.rounds), plain)
            insert_rows(connection, schema.alignments, rows)
            insert_rows(connection, schema.checkpoints, [(self.id, plain["number"], checkpoint)])

    def finish(
        self,
        chosen: int,
        stop_reason: str,
        evidence: Iterable[PackedEvidence | None],
        forms: tuple[Forms, Forms],
        entries: Sequence[Entry] | None = None,
        *,
        doubtful: Collection[int] = (),
        unused: Sequence[UnusedFile] = (),
    ) -> None:
        """End the run, which only now teaches. Final `entries` take the place of the chosen round's.

        The documents with the indexes `doubtful` teach nothing. Any other with no evidence is unrelated.
        """
        chosen, doubted = int(chosen), set(map(int, doubtful))
        final = None if entries is None else pack_snapshot(entries)
        if entries is None:
            with self._database.reading() as connection:
                entries = read_snapshot(connection, self.id, chosen)
        picker = ExamplePicker(len(entries))
        taught = (None if index in doubted else share for index, share in enumerate(evidence))
        with (
            spooled(self._evidence_rows(taught, picker)) as rows,
            self._database.writing() as connection,
            recounting(connection, self._run.languages),
        ):
            insert_rows(connection, schema.evidence, rows)
            self._note_statuses(connection, doubted, unused)
            connection.execute(
                update(schema.runs)
                .filter_by(id=self.id)
                .values(finished=_now(), chosen=chosen, stop_reason=stop_reason)
            )
            if final is not None:
                chosen_round = update(schema.rounds).filter_by(run=self.id, number=chosen)
                connection.execute(chosen_round.values(lexicon=final))
            connection.execute(delete(schema.checkpoints).filter_by(run=self.id))
            add_findings(connection, find_run(connection, self.id), entries, picker.packed())
            add_forms(connection, self.id, forms)

    def discard(self) -> None:
        """Keep nothing of the run."""
        with self._database.writing() as connection:
            remove_run(connection, self._run)

    def _note_statuses(
        self, connection: Connection, doubtful: set[int], unused: Sequence[UnusedFile]
    ) -> None:
        position, change = schema.documents.c.position, update(schema.documents).filter_by(run=self.id)
        with_evidence = select(schema.evidence.c.document).filter_by(run=self.id)
        connection.execute(change.values(unrelated=position.not_in(with_evidence)))
        for index in doubtful:
            connection.execute(change.filter_by(position=index).values(unrelated=False, doubtful=True))
        rows = ((self.id, place, *map(_storable, file)) for place, file in enumerate(unused))
        insert_rows(connection, schema.unused_files, rows)

    def _alignment(self, number: int, index: int) -> Alignment:
        with self._database.reading() as connection:
            return read_alignment(connection, self.id, int(number), index)

    def _evidence_rows(
        self, evidence: Iterable[PackedEvidence | None], picker: ExamplePicker
    ) -> Iterator[Values]:
        for index, found in zip(range(self._run.documents), evidence, strict=True):
            if found is not None:
                picker.consider(index, found.candidates)
                yield self.id, index, found.counts, found.links


def resume_or_begin(
    database: Database,
    languages: Languages,
    settings: Mapping[str, JSON],
    key: str,
    documents: Iterable[PackedDocument],
) -> Recording:
    """The unfinished run that this version began with that key, or else a new run of the documents."""
    identity = {
        "source_language": languages[0],
        "target_language": languages[1],
        "resume_key": key,
        "version": version("simr-bootstrap"),
    }
    with database.reading() as connection:
        run = connection.scalar(select(schema.runs.c.id).filter_by(finished=None, **identity))
    if run is None:
        beginning = identity | {"settings": json.dumps(dict(settings)), "started": _now()}
        with spooled(documents) as packed, database.writing() as connection:
            run = connection.execute(insert(schema.runs), beginning).lastrowid
            for index, document in enumerate(packed):
                _add_document(connection, run, index, document)
    return Recording(database, run)


def _add_document(connection: Connection, run: int, index: int, document: PackedDocument) -> None:
    texts = [add_text(connection, text) for text in document.texts]
    row = run, index, _storable(document.name), document.fingerprint, *texts, False, False
    insert_rows(connection, schema.documents, [row])
    if document.marks:
        insert_rows(connection, schema.marks, [(run, index, document.marks)])


def _storable(name: str) -> str:
    """A file's name may not be Unicode."""
    return name.encode(errors="backslashreplace").decode()


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")
