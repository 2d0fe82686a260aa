"""What a run adds to the marks that the readers made: kept originals, units to cut within, and anchors."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from bootstrap.documents import Corpus
from bootstrap.gold.anchors import Anchor, place_anchors
from bootstrap.gold.reading import gold_files
from bootstrap.settings import Settings
from db import Store
from lexicons.files.input_file import InputFile
from lexicons.files.notes import Notes
from simr.bitext import Bitext, Languages, Marks, Sides
from simr.copies import with_originals_skipped
from simr.corrections import anchors_of
from simr.errors import InputError, SimrError
from simr.lines import line_spans
from simr.mapping import Method


def method_for(corpus: Corpus, settings: Settings) -> Method:
    """Raises if the options do not suit this kind of input."""
    if settings.resplit and not corpus.segmented:
        raise SimrError(
            "--resplit cuts the units of a memory or table; other input is cut into sentences anyway"
        )
    if settings.resplit and (settings.lines or not settings.refine):
        raise SimrError("--resplit cannot go with --lines or --no-refine")
    if settings.anchors is not None and corpus.segmented:
        raise SimrError("--anchors cannot go with a memory or table, whose units are paired already")
    if settings.anchors is not None and not settings.refine:
        raise SimrError("--anchors cannot go with --no-refine")
    if corpus.segmented and not settings.resplit:
        return "given"
    return "refined" if settings.refine else "plain"


def with_units(bitext: Bitext) -> Bitext:
    def marked(text: str, marks: Marks) -> Marks:
        return marks._replace(units=tuple((start, end) for start, end in line_spans(text).tolist()))

    return replace(
        bitext, marks=(marked(bitext.source, bitext.marks[0]), marked(bitext.target, bitext.marks[1]))
    )


def without_originals(bitext: Bitext, paths: Sides[Path], notes: Notes) -> Bitext:
    marked = with_originals_skipped(bitext)
    for path, before, after in zip(paths, bitext.marks, marked.marks, strict=True):
        count = len(set(after.skipped).difference(before.skipped))
        notes.add(path, "Lines that repeat the other text beside their translation, passed over", count)
    return marked


def anchor_files(settings: Settings, names: list[str]) -> dict[Path, list[int]]:
    """Each file of anchors, with the documents that it is for."""
    files: dict[Path, list[int]] = {}
    for document, name in enumerate(names if settings.anchors is not None else ()):
        found = gold_files(Path(settings.anchors or ""), name)
        for path in [path for path in found if len(found) == 1 or not path.name.endswith(".map.tsv")][:1]:
            files.setdefault(path, []).append(document)
    return files


def given_anchors(
    bitexts: Sequence[Bitext],
    files: dict[Path, list[int]],
    languages: Languages,
    settings: Settings,
    notes: Notes,
) -> dict[int, list[Anchor]]:
    """Those of the files, by document."""
    given: dict[int, list[Anchor]] = {}
    for path, documents in files.items():
        file = InputFile(path, languages, settings.encoding, notes)
        own = bitexts if len(documents) == len(bitexts) else [bitexts[document] for document in documents]
        given |= zip(documents, place_anchors(file, own, languages, lines=settings.lines), strict=True)
    if settings.anchors is not None and not any(given.values()):
        faults = [line for line in notes.lines() if line.startswith("Anchors")]
        raise InputError(settings.anchors, ". ".join(["holds no usable anchor for these documents", *faults]))
    return given


def with_corrections(
    given: dict[int, list[Anchor]],
    bitexts: Callable[[], Sequence[Bitext]],
    fingerprints: list[str],
    store_path: Path,
) -> dict[int, list[Anchor]]:
    """The anchors, and a person's confirmed corrections wherever they agree with them."""
    found = dict(given)
    if store_path.exists():
        with Store(store_path) as store:
            edited = store.corrections.revisions()
            for document, fingerprint in enumerate(fingerprints):
                if fingerprint in edited:
                    rows = anchors_of(store.corrections.of(bitexts()[document])).rows().tolist()
                    found[document] = _merged(
                        given.get(document, []), [((a, b), (c, d)) for a, b, c, d in rows]
                    )
    return found


def _merged(given: list[Anchor], others: list[Anchor]) -> list[Anchor]:
    def fits(anchor: Anchor) -> bool:
        place = bisect_left(given, anchor)
        before, after = given[max(place - 1, 0) : place], given[place : place + 1]
        return all(_precedes(each, anchor) for each in before) and all(
            _precedes(anchor, each) for each in after
        )

    return sorted([*given, *filter(fits, others)])


def _precedes(first: Anchor, second: Anchor) -> bool:
    return all(end <= start for (_, end), (start, _) in zip(first, second, strict=True))


def anchored(bitext: Bitext, anchors: list[Anchor]) -> Bitext:
    source, target = (
        marks._replace(anchors=tuple(anchor[side] for anchor in anchors))
        for side, marks in enumerate(bitext.marks)
    )
    return replace(bitext, marks=(source, target))
