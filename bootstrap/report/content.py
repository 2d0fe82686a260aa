"""All that the page shows of a run, as the JSON that its scripts read."""

import math

from bootstrap.report.budget import MAX_NAMED, choose_documents, share_text
from bootstrap.report.doubts import MIN_SURE, BeadTotals, kinds_of
from bootstrap.report.glossary import glossary_of
from bootstrap.report.maps import map_view
from bootstrap.report.rows import Excerpt, excerpt_of
from bootstrap.report.verdict import verdict_on
from db import Document, Round, Store
from db.records import JSON
from simr.errors import SimrError
from simr.languages.direction import direction_of


def content_of(store: Store, run: int) -> JSON:
    record = store.run(run)
    if record.chosen is None:
        raise SimrError(f"run {run} is unfinished; repeat its command to finish it")
    documents, rounds = store.documents(run), store.rounds(run)
    tallies = {
        document: BeadTotals.of(kinds_of(*beads))
        for document, beads in zip(documents, store.beads(run, record.chosen), strict=True)
        if not document.unrelated
    }
    total = BeadTotals(*map(sum, zip(*tallies.values(), strict=True)))
    unrelated = [document.name for document in documents if document.unrelated]

    shown = choose_documents(tallies)
    views, excerpts = [], []
    for document, allowance in zip(shown, share_text(shown), strict=True):
        alignment = store.alignment(run, record.chosen, document.index)
        excerpt = excerpt_of(store, run, document.index, alignment, allowance)
        maps = map_view(store.maps(run, document.index), alignment, len(shown))
        views.append(_document(document, excerpt) | maps)
        excerpts += excerpt.texts

    return {
        "run": run,
        "version": record.version,
        "languages": [
            {"code": code, "direction": direction_of(texts[side] for texts in excerpts)}
            for side, code in enumerate(record.languages)
        ],
        "verdict": verdict_on(rounds[record.chosen], total)._asdict(),
        "stopReason": record.stop_reason,
        "chosen": record.chosen,
        "rounds": [_round(figures) for figures in rounds],
        "tally": total._asdict(),
        "minSure": MIN_SURE,
        "related": len(tallies),
        "unrelated": {"count": len(unrelated), "names": unrelated[:MAX_NAMED]},
        "documents": views,
        "lexicon": glossary_of(store.glossaries(run), len(rounds)),
    }


def _document(document: Document, excerpt: Excerpt) -> dict[str, JSON]:
    return {
        "name": document.name,
        "rows": excerpt.rows,
        "rowCount": excerpt.row_count,
        "places": excerpt.places,
        "placeCount": excerpt.place_count,
    }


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
