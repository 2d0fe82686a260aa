"""What the review's queue gains, and how quickly it answers: python -m benchmarks.corrections CORPORA

A simulated person knows the gold. They confirm each right row that they read. For a wrong one they make
the true bead in which it begins, which is one correction, and realign from there.
"""

import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.corpora import Document, in_lines, load, write
from benchmarks.tables import Row, print_table
from bootstrap import Settings, run
from bootstrap.review.aligning import align_passage
from bootstrap.review.answers import Action, Answers, SeenRow
from bootstrap.review.documents import Documents, OpenDocument
from bootstrap.review.places import queue
from bootstrap.review.realigning import realign
from db import Store
from simr.bitext import Sides, Span
from simr.corrections import NOTHING, Correction
from simr.lines import line_spans

LANGUAGES = "ko", "en"
CORRECTIONS = 10, 20, 50
# So many copies of the large manual make one document of over 100,000 pairs.
COPIES = 3

Gold = dict[str, set[Sides[Span]]]
Order = Callable[[list[OpenDocument]], tuple[OpenDocument, int]]


def in_queue_order(documents: list[OpenDocument]) -> tuple[OpenDocument, int]:
    """When the queue is empty, the person reads on in text order."""
    gravest = queue(documents, 1).first
    return (gravest[0].document, gravest[0].number) if gravest else in_text_order(documents)


def in_text_order(documents: list[OpenDocument]) -> tuple[OpenDocument, int]:
    document = next(each for each in documents if not each.rows.settled.all())
    return document, int(document.rows.settled.argmin())


def true_beads(document: Document) -> set[Sides[Span]]:
    lines = [line_spans(document.text(side), trimmed=True).tolist() for side in (0, 1)]

    def span(side: int, members: tuple[int, ...]) -> Span:
        return (lines[side][members[0]][0], lines[side][members[-1]][1]) if members else NOTHING

    return {(span(0, source), span(1, target)) for source, target in document.gold}


def wrong_pairs(store: Store, gold: Gold) -> int:
    documents = Documents(store, store.run(1).languages, None).all()
    return sum(
        pair[:2] not in gold[each.record.name] for each in documents for pair in each.rows.alignment.pairs()
    )


def review(store: Store, gold: Gold, order: Order, *, realigning: bool) -> Iterator[int]:
    """After each row that is read, the number of corrections so far."""
    first_run = store.run(1)
    documents = Documents(store, first_run.languages, None)
    align = partial(align_passage, first_run, store.knowledge(first_run.languages))
    corrections = 0
    while True:
        document, number = order(documents.all())
        seen = document.rows[number].spans
        side = int(seen[0] == NOTHING)
        true = next(bead for bead in gold[document.record.name] if seen[side][0] in range(*bead[side]))
        document.save("confirm" if true == seen else "pair", [Correction(*true)])
        corrections += true != seen
        if true != seen and realigning and (beads := realign(document.rows, document.rows.near(true), align)):
            document.save("realign", beads)
        yield corrections


def gains(documents: list[Document], langs: str, scratch: Path) -> Iterator[Row]:
    """The wrong pairs that remain, and in brackets the rows that were read."""
    gold = {document.name: true_beads(document) for document in documents}
    source, target, _ = write(documents, scratch)

    def wrong_after_a_run(path: Path) -> int:
        run(source, target, Settings(langs=langs, store=path, out=None, seeds=["none"], lines=True))
        with Store(path) as store:
            return wrong_pairs(store, gold)

    at_first = wrong_after_a_run(first := scratch / "first.db")
    ways = (
        ("Queue", in_queue_order, True),
        ("Text order", in_text_order, True),
        ("Queue, not realigning", in_queue_order, False),
    )
    for name, order, realigning in ways:
        row = {langs: name, "At first": str(at_first)}
        with Store(shutil.copy(first, scratch / f"{name}.db")) as store:
            reading = enumerate(review(store, gold, order, realigning=realigning), 1)
            for wanted in CORRECTIONS:
                read = next(read for read, corrections in reading if corrections == wanted)
                row[f"{wanted} corrections"] = f"{wrong_pairs(store, gold)} ({read})"
        yield row | {"Then a new run": str(wrong_after_a_run(store.path))}


def speeds(manual: Document, scratch: Path) -> Iterator[Row]:
    """The server's processor time for each step, on one long document."""
    source, target, _ = write(
        [replace(manual, sides=(manual.sides[0] * COPIES, manual.sides[1] * COPIES))], scratch
    )
    run(
        source, target, Settings(langs="-".join(LANGUAGES), store=scratch / "simr.db", out=None, max_rounds=1)
    )
    with Store(scratch / "simr.db") as store:
        yield from timed_steps(store)


def timed_steps(store: Store) -> Iterator[Row]:
    answers, [document] = Answers(store, LANGUAGES, None), Documents(store, LANGUAGES, None).all()
    middle = len(document.rows) // 2

    def edit(action: Action, number: int) -> None:
        row = document.rows[number]
        answers.edit(document.id, action, [SeenRow(row.spans, row.texts, "")])
        answers.rows(document.id, number)

    def timed(step: str, *calls: Callable[[], object]) -> Row:
        start = time.process_time()
        for call in calls:
            call()
        return {
            f"Step, at {len(document.rows):,} rows": step,
            "Seconds": f"{time.process_time() - start:.2f}",
        }

    in_queue = partial(answers.places, "", 100)
    first_rows, glossary = partial(answers.rows, document.id), partial(answers.entries, "", "", 100)
    yield timed("Open the page", answers.overview, first_rows, in_queue, glossary)
    answers.warmer()()
    yield timed("Go to a row", partial(answers.rows, document.id, middle))
    yield timed("The first edit", partial(edit, "confirm", middle), in_queue)
    yield timed("A later edit", partial(edit, "confirm", middle + 1), in_queue)
    yield timed("Realign from here", partial(edit, "realign", middle), in_queue)
    yield timed("Search", partial(answers.places, "file object", 100))
    yield timed("An entry's examples", partial(answers.examples, ("파일", "file")))


if __name__ == "__main__":
    corpora = Path(sys.argv[1])
    with tempfile.TemporaryDirectory() as folder:
        for pattern, langs in (("cs231n/*", "ko-en"), ("mac-dev/*", "zh-en")):
            print_table(gains(list(map(in_lines, load(corpora, pattern, langs))), langs, Path(folder, langs)))
        print_table(speeds(in_lines(*load(corpora, "large/*", "ko-en")), Path(folder, "speeds")))
