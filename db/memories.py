"""Which documents make up the store's translation memory."""

from sqlalchemy import Connection

from db.records import Run, StoredDocument
from db.runs import find_run, list_documents, list_runs
from simr.bitext import Languages
from simr.errors import SimrError
from simr.languages.tags import fits, pair_name


def list_stored_documents(
    connection: Connection, languages: Languages, run: int | None
) -> list[StoredDocument]:
    """One run's documents, or else each text once: from the latest run that aligned it, or else had it."""
    if run is not None:
        return _documents_of(connection, _checked(find_run(connection, run), languages), languages)
    latest: dict[str, StoredDocument] = {}
    for each in list_runs(connection):
        if each.finished and runs_against(each.languages, languages) is not None:
            for stored in reversed(_documents_of(connection, each, languages)):
                known = latest.get(stored.document.fingerprint)
                if known is None or stored.document.status == "aligned" or known.document.status != "aligned":
                    latest[stored.document.fingerprint] = stored
    return sorted(latest.values(), key=lambda stored: (stored.run.id, stored.document.index))


def runs_against(stored: Languages, asked: Languages) -> bool | None:
    """Whether texts in the `stored` languages must be mirrored to serve; None if they cannot serve.

    Unlike a lexicon, a memory is not shared between regions.
    """
    return next(
        (
            mirrored
            for mirrored in (False, True)
            if all(map(fits, stored[::-1] if mirrored else stored, asked))
        ),
        None,
    )


def _checked(run: Run, languages: Languages) -> Run:
    if not run.finished:
        raise SimrError(f"run {run.id} is unfinished; repeat its command to finish it")
    if runs_against(run.languages, languages) is None:
        raise SimrError(f"run {run.id} is {pair_name(run.languages)}, not {pair_name(languages)}")
    return run


def _documents_of(connection: Connection, run: Run, languages: Languages) -> list[StoredDocument]:
    """Those that had output."""
    mirrored = bool(runs_against(run.languages, languages))
    return [
        StoredDocument(run, document, mirrored)
        for document in list_documents(connection, run.id)
        if not document.unrelated or run.settings.get("force")
    ]
