"""All that the page shows of a run, as the JSON that its scripts read."""

import math
from collections.abc import Sequence

from bootstrap.exports.kinds import MIN_CONFIDENCE
from bootstrap.exports.memory import Memory, Tally
from bootstrap.exports.stored import read_document
from bootstrap.exports.wording import reasons
from bootstrap.report import budget
from bootstrap.report.doubts import Summary, summary_of
from bootstrap.report.lexicon import lexicon_view
from bootstrap.report.maps import map_view
from bootstrap.report.rows import excerpt_of
from bootstrap.report.verdict import verdict_on
from db import Document, Round, Run, Store
from db.records import JSON, StoredDocument
from simr.languages.direction import direction_of


def content_of(store: Store, run: int, known: Sequence[Summary | None] | None) -> JSON:
    record = store.run(run)
    with_output = store.stored_documents(record.languages, run)
    assert record.chosen is not None
    rounds, summaries = store.rounds(run), _summaries(store, record, with_output, known)
    total = Tally.total(summary.tally for summary in summaries.values())
    unused = _unused(store, run)

    ranked = budget.gravest_first(summaries)
    shown = ranked[: budget.MAX_DOCUMENTS]
    views, excerpts = [], []
    for document, allowance in zip(shown, budget.share_text(shown), strict=True):
        reading = read_document(store, StoredDocument(record, document))
        excerpt = excerpt_of(store, run, document.index, reading, summaries[document].checks, allowance)
        views.append(excerpt.view | map_view(store.maps(run, document.index), reading.alignment, len(shown)))
        excerpts += excerpt.texts

    return {
        "run": run,
        "version": record.version,
        "languages": [
            {"code": code, "direction": direction_of(texts[side] for texts in excerpts)}
            for side, code in enumerate(record.languages)
        ],
        "verdict": verdict_on(rounds[record.chosen], total, len(unused))._asdict(),
        "stopReason": record.stop_reason,
        "chosen": record.chosen,
        "rounds": [_round(figures) for figures in rounds],
        "total": _tally(total)
        | {
            "reasons": reasons(total.left_out) if total.left_out else None,
            "toCheck": sum(summary.to_check for summary in summaries.values()),
        },
        "minConfidence": _min_confidence(record),
        "documentCount": len(summaries),
        "tallies": [
            _tally(summaries[document].tally)
            | {"name": document.name, "toCheck": summaries[document].to_check}
            for document in ranked[: budget.MAX_NAMED]
        ],
        "unused": {"count": len(unused), "rows": unused[: budget.MAX_NAMED]},
        "documents": views,
        "lexicon": lexicon_view(store.glossaries(run), len(rounds), record.chosen),
    }


def _summaries(
    store: Store, run: Run, documents: Sequence[StoredDocument], known: Sequence[Summary | None] | None
) -> dict[Document, Summary]:
    memory, summaries = Memory(_min_confidence(run)), {}
    for stored in documents:
        summary = known[stored.document.index] if known else None
        if summary is None:
            reading = read_document(store, stored)
            pairs = reading.pairs()
            summary = summary_of(reading, pairs, memory.admit(pairs))
        summaries[stored.document] = summary
    return summaries


def _min_confidence(run: Run) -> float:
    asked = run.settings.get("min_confidence")
    return asked if asked and isinstance(asked, (int, float)) else MIN_CONFIDENCE


def _unused(store: Store, run: int) -> list[JSON]:
    """The name, status and note of each document or file that is no part of the clean memory."""
    documents = (document for document in store.documents(run) if document.status != "aligned")
    return [*((document.name, document.status, "") for document in documents), *store.unused_files(run)]


def _tally(tally: Tally) -> dict[str, JSON]:
    shares = [round(share, 4) for share in tally.unpaired_shares]
    return {"kept": tally.kept, "leftOut": tally.pairs - tally.kept, "unpaired": shares}


def _round(figures: Round) -> JSON:
    return {
        "number": figures.number,
        "entries": figures.entries,
        "gained": figures.gained,
        "lost": figures.lost,
        "coverage": _measured(figures.coverage),
        "estimated": _measured(figures.estimated_error),
        "gold": _measured(figures.gold_rms),
    }


def _measured(value: float | None) -> float | None:
    return round(value, 4) if value is not None and math.isfinite(value) else None
