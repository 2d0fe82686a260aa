"""The job behind `simr links`: word links for tokenised lines that already match."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, compress, pairwise
from pathlib import Path

import numpy as np

from bootstrap.documents.guess import Sample, guess_languages
from bootstrap.inputs.knowledge import read_knowledge
from bootstrap.inputs.reading import inputs_of
from bootstrap.loop.setup import set_up_loop
from bootstrap.loop.steps.counting import link_competitively
from bootstrap.loop.steps.linking import link_with, train
from bootstrap.loop.steps.tokenising import Prepared
from bootstrap.progress import Progress
from bootstrap.settings import Settings
from bootstrap.workers import PerDocument, Workers
from bootstrap.workers.starting import start_workers
from lexicons.files.decoding import read_text
from lexicons.windows import divided
from lexicons.word_alignment import Symmetrisation
from lexicons.word_alignment.attaching import Attaching, Places, with_attached
from lexicons.word_alignment.inference import WordLinks
from lexicons.word_alignment.sentences import in_words
from lexicons.word_alignment.symmetrising import symmetrised
from simr.arrays import Ints, code_points, runs_of
from simr.axes.text import PreparedText
from simr.bitext import Bitext, Languages, Sides
from simr.boxes import Boxes
from simr.errors import InputError
from simr.languages.tags import pair_name, parse_languages
from simr.lines import split_lines
from simr.tally import add_up

SEPARATOR = "|||"
UNKNOWN_LANGUAGES = ("qaa", "qab")
# The lines are worked on as documents of so many characters, whatever the number of cores.
CHUNK_SIZE = 500_000
# Pairs of words that training may weigh: all passes up to some 150,000 sentences, and fewer beyond.
TRAINING_BUDGET = 400_000_000


def link_lines(
    source: Path, target: Path | None, method: Symmetrisation, settings: Settings, progress: Progress
) -> Iterator[str]:
    """A line of `i-j` for each line of the input. The store is only read."""
    progress.working("Reading")
    asked = parse_languages(settings.langs) if settings.langs else None
    lines = _read(source, target, asked or (), settings.encoding)
    is_filled = [bool(left and right) for left, right in zip(*lines, strict=True)]
    found: Iterator[str] = iter(())
    if any(is_filled):
        lines = list(compress(lines[0], is_filled)), list(compress(lines[1], is_filled))
        languages = asked or _guessed(lines, (source, target or source), progress)
        found = _link(lines, languages, method, settings, progress)
    return (f"{next(found) if filled else ''}\n" for filled in is_filled)


def _read(
    source: Path, target: Path | None, languages: tuple[str, ...], encoding: str | None
) -> Sides[list[str]]:
    """Both sides' lines, with one space between tokens."""

    def lines_of(path: Path, languages: tuple[str, ...]) -> list[str]:
        text = read_text(path, languages=languages, encoding=encoding)
        return [" ".join(line.split()) for line in split_lines(text)] if text else []

    if target is not None:
        left, right = lines_of(source, languages[:1]), lines_of(target, languages[1:])
        if len(left) != len(right):
            raise InputError(source, f"has {len(left)} lines, but {target} has {len(right)}; they must match")
        return left, right
    left, right = [], []
    for number, line in enumerate(lines_of(source, languages), 1):
        if line and line.split().count(SEPARATOR) != 1:
            raise InputError(
                source, f"line {number} needs one ' {SEPARATOR} ' between its two sides, or give two files"
            )
        before, _, after = f" {line} ".partition(f" {SEPARATOR} ")
        left.append(before.strip())
        right.append(after.strip())
    return left, right


def _guessed(lines: Sides[list[str]], paths: Sides[Path], progress: Progress) -> Languages:
    """Links need no language, so a failed guess is no error."""
    with suppress(InputError):
        languages = guess_languages(*map(Sample, paths, (None, None), map("\n".join, lines)))
        progress.note(f"Languages: {pair_name(languages)} (guessed; --langs overrides)")
        return languages
    progress.note("Languages: unknown. With --langs, headwords and the store would help")
    return UNKNOWN_LANGUAGES


def _link(
    lines: Sides[list[str]],
    languages: Languages,
    method: Symmetrisation,
    settings: Settings,
    progress: Progress,
) -> Iterator[str]:
    settings = replace(settings, tokenisers=dict.fromkeys(languages, _token_spans))
    with start_workers(settings, progress) as workers:
        inputs = inputs_of(_chunks(*lines), languages, settings, workers, progress)
        knowledge = read_knowledge(inputs, settings, other_texts_only=False)
        loop = set_up_loop(inputs, knowledge, workers, progress, learning=False)
        progress.working("Linking")
        prepared, priors, repeats = loop.prepared, loop.priors, loop.repeats
        pairs = workers.map(_line_pairs, None, prepared.texts)
        windows = workers.map(_windows, None, pairs)
        first_links = link_competitively(workers, prepared, windows, priors, repeats)
        model = train(workers, prepared, pairs, first_links, priors, repeats, TRAINING_BUDGET)
        links = link_with(workers, prepared, model, pairs)
        if method == Symmetrisation.AGREEMENT:
            links = _with_attached(workers, prepared, links)
        return chain(*workers.gather(_written, method, prepared.texts & pairs & links))


def _with_attached(
    workers: Workers, prepared: Prepared, links: PerDocument[WordLinks]
) -> PerDocument[WordLinks]:
    source, target = map(Attaching.of, prepared.vocabularies)
    places = workers.total(_count_places, (source, target), prepared.texts & links, add_up)
    return workers.map(_attach, (source.taught(places[0]), target.taught(places[1])), prepared.texts & links)


def _chunks(source: list[str], target: list[str]) -> Iterator[Bitext]:
    chunk = (
        np.cumsum([len(left) + len(right) for left, right in zip(source, target, strict=True)]) // CHUNK_SIZE
    )
    for start, stop in pairwise([*np.flatnonzero(np.diff(chunk, prepend=-1)), len(chunk)]):
        yield Bitext(f"lines from {start + 1}", "\n".join(source[start:stop]), "\n".join(target[start:stop]))


def _token_spans(text: str) -> Ints:
    characters = code_points(text)
    return runs_of((characters != ord(" ")) & (characters != ord("\n")))


def _line_pairs(_: None, texts: Sides[PreparedText]) -> Boxes:
    source, target = texts
    assert source.lines is not None and target.lines is not None
    return Boxes(source.lines, target.lines)


def _windows(_: None, pairs: Boxes) -> Boxes:
    return divided(pairs, scale=1.0)


def _count_places(attaching: Sides[Attaching], texts: Sides[PreparedText], links: WordLinks) -> Sides[Places]:
    links = links.likely()
    return attaching[0].places(texts[0].axis, links.source), attaching[1].places(texts[1].axis, links.target)


def _attach(attaching: Sides[Attaching], texts: Sides[PreparedText], links: WordLinks) -> WordLinks:
    return with_attached(links, (texts[0].axis, texts[1].axis), attaching)


def _written(method: Symmetrisation, texts: Sides[PreparedText], pairs: Boxes, links: WordLinks) -> list[str]:
    lines = symmetrised(links, in_words(texts[0].axis, texts[1].axis, pairs), method)
    return [" ".join(f"{source}-{target}" for source, target in line) for line in lines]
