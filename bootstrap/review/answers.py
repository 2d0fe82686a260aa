"""What the page may ask. Each question is a method, whose annotations check the request."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from itertools import islice
from typing import Literal, NamedTuple

from pydantic import PositiveInt

from bootstrap.review import editing, views
from bootstrap.review.aligning import align_passage
from bootstrap.review.documents import Documents, OpenDocument
from bootstrap.review.downloads import DOWNLOADS
from bootstrap.review.glossary import Decision, Glossary
from bootstrap.review.places import pairs_with, pattern_of, queue, search
from bootstrap.review.realigning import Aligner, realign
from bootstrap.review.rows import Row
from db import Run, Store
from lexicons.entry import WordPair
from simr.bitext import Languages, Sides, Span
from simr.corrections import Correction
from simr.errors import SimrError
from simr.languages.direction import direction_of

QUESTIONS = ("overview", "rows", "places", "edit", "undo", "entries", "examples", "headwords", "decide")
EXAMPLES_SHOWN = 3

Action = Literal[
    "confirm", "merge", "split", "boundary", "unpair", "pair", "leave out", "mend", "reset", "realign"
]


class SeenRow(NamedTuple):
    """A row as the page showed it."""

    spans: Sides[Span]
    texts: Sides[str]
    state: str


class Answers:
    def __init__(self, store: Store, languages: Languages, run: int | None) -> None:
        self._store, self._languages = store, languages
        self._documents = Documents(store, languages, run)
        self._glossary = Glossary(store, languages)
        self._knowledge = cache(store.knowledge)

    def overview(self) -> object:
        """What a page starts from. Runs may have finished since the last one did."""
        self._documents.list_again()
        self._glossary.read_again()
        self._knowledge.cache_clear()
        documents = self._documents.all()

        def language(side: int) -> object:
            texts = (each.rows.texts[side ^ each.mirrored] for each in documents)
            return {"code": self._languages[side], "direction": direction_of(texts)}

        return {
            "store": self._store.path.name,
            "languages": [language(0), language(1)],
            "documents": [
                {"id": each.id, "name": each.record.name, "status": each.record.status} for each in documents
            ],
            "downloads": DOWNLOADS,
        }

    def rows(self, document: str, number: int = 0, spans: Sides[Span] | None = None) -> object:
        """The rows around the one with that number, or else where those spans begin."""
        opened = self._documents[document]
        return views.rows_around(opened, number if spans is None else opened.rows.near(spans))

    def places(self, phrase: str, limit: PositiveInt) -> object:
        """Where the phrase occurs; with none, the queue."""
        pattern = pattern_of(phrase) if phrase.strip() else None
        documents = self._documents.all()
        found = search(documents, pattern, limit) if pattern else queue(documents, limit)
        return {"places": [views.place(each, pattern) for each in found.first], "count": found.total}

    def edit(
        self,
        document: str,
        action: Action,
        rows: list[SeenRow],
        cuts: Sides[int] = (0, 0),
        texts: Sides[str] = ("", ""),
    ) -> object:
        """Save an edit of some rows. The answer numbers the rows that it made, and the one to stay on."""
        opened = self._documents[document]
        chosen = [opened.rows.as_seen(row.spans, row.texts, row.state == "left out") for row in rows]
        if not chosen:
            raise SimrError("choose a row first")
        made = self._corrections(opened, action, chosen, cuts, texts)
        if not made:
            return {"edit": None}
        edit = opened.save(action, made)
        numbers = sorted(opened.rows.near(each.spans) for each in made)
        return {"edit": edit, "rows": numbers, "here": opened.rows.near(chosen[0].spans)}

    def undo(self, document: str, edit: int | None) -> object:
        """Take back an edit, or else the document's latest."""
        opened = self._documents[document]
        undone = self._store.corrections.undo(opened.bitext, opened.run.id, edit)
        if undone is None:
            raise SimrError("there is nothing to undo here" if edit is None else "that is undone already")
        return {"action": undone.action, "spans": undone.made[0].spans}

    def entries(self, word: str, status: str, limit: PositiveInt) -> object:
        items = self._glossary.items(word, status)
        return {"entries": [item._asdict() for item in items[:limit]], "count": len(items)}

    def examples(self, words: WordPair) -> object:
        """Those that the runs chose; for a term that no run has seen, pairs that hold both its words."""
        (chosen,) = self._store.examples(self._languages, [words], EXAMPLES_SHOWN)
        found = islice(pairs_with(self._documents.all(), words), EXAMPLES_SHOWN)
        return [(example.source, example.target) for example in chosen] or list(found)

    def headwords(self, words: WordPair) -> object:
        return self._glossary.headwords(words)

    def decide(self, decisions: list[Decision]) -> object:
        """The answer is the decisions that undo these."""
        self._knowledge.cache_clear()
        return self._glossary.decide(decisions)

    def warmer(self) -> Callable[[], None]:
        """A task for another thread. It loads the aligner, so that the first realignment is quick too."""
        document = self._documents.all()[0]
        rows, run = document.rows, document.run

        def warm_up() -> None:
            with suppress(SimrError):  # The person hears of it when they realign.
                realign(rows, 0, self._aligner(run))

        return warm_up

    def _aligner(self, run: Run) -> Aligner:
        return partial(align_passage, run, self._knowledge(run.languages))

    def _corrections(
        self, document: OpenDocument, action: Action, chosen: list[Row], cuts: Sides[int], texts: Sides[str]
    ) -> list[Correction]:
        rows = document.rows
        match action:
            case "confirm":
                return editing.confirm(chosen)
            case "merge":
                return editing.merge(rows, chosen)
            case "split" | "boundary":
                return editing.recut(rows, chosen, cuts)
            case "unpair":
                return editing.unpair(chosen)
            case "pair":
                return editing.pair(rows, chosen[0], chosen[-1])
            case "leave out":
                return editing.leave_out(chosen)
            case "mend":
                return editing.mend(rows, chosen[0], texts)
            case "reset":
                return editing.withdraw(chosen)
            case "realign":
                return realign(rows, chosen[0].number, self._aligner(document.run))
