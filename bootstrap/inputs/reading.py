"""Everything that a command reads before it starts work, so that bad input is refused early."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from bootstrap.documents import Corpus, PassedOver, read_corpus
from bootstrap.documents.by_content import read_corpus_by_content
from bootstrap.documents.formats import DocumentReader
from bootstrap.documents.passed_over import notes_on
from bootstrap.gold.reading import checked_gold_paths, gold_points
from bootstrap.inputs.marking import anchor_files, method_for, with_anchors, with_units, without_originals
from bootstrap.inputs.profiles import ProfileFile
from bootstrap.progress import Progress
from bootstrap.settings import AnyPath, Settings
from bootstrap.workers.spool import Spool
from db import Knowledge, Store
from lexicons.entry import Entry, WordPair
from lexicons.files.notes import some_of
from lexicons.formats import read_lexicon
from simr.arrays import Floats
from simr.bitext import Bitext, Languages, Sides
from simr.errors import InputError
from simr.languages.bundled import bundled_seed
from simr.languages.tags import fits, language_of, pair_name, parse_languages
from simr.mapping import Method
from simr.profile import Profile

NO_BUILT_IN_SEED = "none"


class Seed(NamedTuple):
    """A seed lexicon; the built-in one has no path."""

    path: Path | None
    pairs: list[WordPair]

    @property
    def name(self) -> str:
        return str(self.path or "built-in")


@dataclass(frozen=True)
class Inputs:
    """`bitexts`, their `names`, `gold` points and `paths` go by document. `files` are all that were read.

    Every input file is either in `paths` or `passed_over`.
    """

    languages: Languages
    profile_file: ProfileFile
    profile: Profile
    seeds: list[Seed]
    method: Method
    lines: bool
    bitexts: Spool[Bitext]
    names: list[str]
    gold: list[Floats | None]
    files: list[Path]
    paths: list[Sides[Path]]
    passed_over: list[PassedOver]

    @cached_property
    def fingerprints(self) -> list[str]:
        return [bitext.fingerprint() for bitext in self.bitexts]


def read_inputs(source: AnyPath, target: AnyPath | None, settings: Settings, progress: Progress) -> Inputs:
    progress.working("Reading")
    profile_file = _profile_file(settings)
    seeds_for = cache(lambda languages: _read_seeds(settings, profile_file, languages, progress))
    corpus = _open_corpus(
        Path(source), None if target is None else Path(target), settings, profile_file, seeds_for, progress
    )
    languages, method = corpus.languages, method_for(corpus, settings)
    if corpus.languages_guessed:
        progress.note(f"Languages: {pair_name(languages)} (guessed; --langs overrides)")
    _tell_of(corpus.passed_over, progress)
    seeds = seeds_for(languages)

    paths = {pair.name: (pair.source, pair.target) for pair in corpus.pairs}
    gold_path = None if settings.gold is None else Path(settings.gold)
    names: list[str] = []
    gold: list[Floats | None] = []
    skipped: list[PassedOver] = []

    def prepared(bitext: Bitext) -> Bitext:
        names.append(bitext.name)
        gold.append(gold_points(gold_path, bitext, languages, corpus.notes))
        progress.advanced(len(names), len(corpus))
        if corpus.segmented:
            return with_units(bitext) if settings.resplit else bitext
        return without_originals(bitext, paths[bitext.name], corpus.notes)

    bitexts = Spool(map(prepared, corpus.bitexts(skipped.append)))
    _tell_of(skipped, progress)
    if not names:
        raise InputError(source, "none of its documents could be read")
    gold_paths = checked_gold_paths(gold_path, names)
    anchor_paths = anchor_files(settings, names)
    if method == "refined" and not corpus.segmented:
        bitexts = with_anchors(bitexts, anchor_paths, languages, settings, corpus.notes)
    for line in corpus.notes.lines():
        progress.note(line)
    return Inputs(
        languages,
        profile_file,
        _profile(profile_file, languages, settings),
        seeds,
        method,
        lines=settings.lines or method == "given",
        bitexts=bitexts,
        names=names,
        gold=gold,
        files=[
            *chain(*paths.values()),
            *(seed.path for seed in seeds if seed.path),
            *gold_paths,
            *anchor_paths,
        ],
        paths=[paths[name] for name in names],
        passed_over=[*corpus.passed_over, *skipped],
    )


def inputs_of(
    bitexts: Iterable[Bitext], languages: Languages, settings: Settings, progress: Progress
) -> Inputs:
    """The inputs for texts that are already read, and whose lines match."""
    profile_file, spooled = _profile_file(settings), Spool(bitexts)
    profile = _profile(profile_file, languages, settings)
    seeds = _read_seeds(settings, profile_file, languages, progress)
    names = [bitext.name for bitext in spooled]
    gold: list[Floats | None] = [None] * len(names)
    return Inputs(languages, profile_file, profile, seeds, "given", True, spooled, names, gold, [], [], [])


def _open_corpus(
    source: Path,
    target: Path | None,
    settings: Settings,
    profile_file: ProfileFile,
    seeds_for: Callable[[Languages], list[Seed]],
    progress: Progress,
) -> Corpus:
    asked = _asked_languages(settings, profile_file)
    if settings.pair_by == "name":
        return read_corpus(source, target, languages=asked, encoding=settings.encoding, lines=settings.lines)

    def find_pairs(
        languages: Languages, sources: Iterable[str], targets: Iterable[str]
    ) -> list[tuple[int, int]]:
        from bootstrap.pairing import pair_by_content

        progress.working("Pairing the documents")
        knowledge = _stored_knowledge(settings, languages)
        seeded = [Entry(*pair, origin="seed") for seed in seeds_for(languages) for pair in seed.pairs]
        profile = _profile(profile_file, languages, settings)
        return pair_by_content(sources, targets, profile, [*knowledge.entries, *seeded], knowledge.rejected)

    return read_corpus_by_content(
        source, target, asked, DocumentReader(settings.encoding, settings.lines), find_pairs
    )


def _profile_file(settings: Settings) -> ProfileFile:
    return ProfileFile.read(Path(settings.profile)) if settings.profile else ProfileFile({})


def _tell_of(passed_over: list[PassedOver], progress: Progress) -> None:
    for line in notes_on(passed_over):
        progress.note(line)


def _stored_knowledge(settings: Settings, languages: Languages) -> Knowledge:
    if not Path(settings.store).exists():
        return Knowledge([], [])
    with Store(settings.store) as store:
        return store.knowledge(languages, learned=not settings.fresh)


def _asked_languages(settings: Settings, profile_file: ProfileFile) -> Languages | None:
    given, profiled = (
        parse_languages(langs) if langs else None for langs in (settings.langs, profile_file.langs)
    )
    if given and profiled and not all(map(fits, given, profiled)):
        raise InputError(
            settings.profile or "", f"is a profile for {profile_file.langs}, not {settings.langs}"
        )
    return given or profiled


def _profile(profile_file: ProfileFile, languages: Languages, settings: Settings) -> Profile:
    profile = profile_file.profile(languages)
    source, target = (
        replace(language, tokeniser=settings.tokenisers.get(tag) or settings.tokenisers.get(language_of(tag)))
        for language, tag in zip((profile.source, profile.target), languages, strict=True)
    )
    return replace(profile, source=source, target=target)


def _read_seeds(
    settings: Settings, profile_file: ProfileFile, languages: Languages, progress: Progress
) -> list[Seed]:
    named = [Path(seed) for seed in settings.seeds if seed != NO_BUILT_IN_SEED]
    built_in = bundled_seed(languages) if len(named) == len(settings.seeds) else []
    seeds = [Seed(None, built_in)] if built_in else []
    for path in dict.fromkeys([*profile_file.seeds, *named]):
        file = read_lexicon(path, languages, encoding=settings.encoding)
        if file.swapped:
            progress.note(f"Seed {path}: its columns are the other way round, and were swapped")
        if file.unreadable:
            progress.note(
                f"Seed {path}: unreadable rows {some_of(file.unreadable)} ({len(file.unreadable):,} in all)"
            )
        if rejected := sum(decision == "reject" for decision in file.decisions.values()):
            progress.note(f"Seed {path}: pairs that it forbids or rejects, left out: {rejected:,}")
        for line in file.notes:
            progress.note(line)
        seeds.append(Seed(path, file.pairs))
    return seeds
