"""Everything that a command reads before it starts work, so that bad input is refused early."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from bootstrap.documents import Corpus, PassedOver, read_corpus
from bootstrap.documents.by_content import read_corpus_by_content
from bootstrap.documents.formats import DocumentReader
from bootstrap.documents.passed_over import notes_on
from bootstrap.gold.reading import checked_gold_paths, gold_points
from bootstrap.inputs.bundling import Bundles, bundled
from bootstrap.inputs.loading import load_corpus
from bootstrap.inputs.marking import anchor_files, given_anchors, method_for, with_corrections
from bootstrap.inputs.profiles import ProfileFile
from bootstrap.progress import Progress
from bootstrap.settings import AnyPath, Settings
from bootstrap.workers import Workers, fetch
from bootstrap.workers.spool import Spool
from db import Knowledge, Store
from lexicons.entry import Entry, WordPair
from lexicons.files.notes import some_of
from lexicons.formats import read_lexicon
from simr.arrays import Floats
from simr.bitext import Bitext, Languages, Sides
from simr.bundles import Bundle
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
    """`names`, `fingerprints`, `gold` points and `paths` go by document. `files` are all that were read.

    Every input file is either in `paths` or `passed_over`.
    """

    languages: Languages
    profile_file: ProfileFile
    profile: Profile
    seeds: list[Seed]
    method: Method
    lines: bool
    bundles: Bundles
    names: list[str]
    fingerprints: list[str]
    gold: list[Floats | None]
    files: list[Path]
    paths: list[Sides[Path]]
    passed_over: list[PassedOver]


def read_inputs(
    source: AnyPath,
    target: AnyPath | None,
    settings: Settings,
    workers: Workers,
    progress: Progress,
    *,
    apart: bool = False,
) -> Inputs:
    """The documents stay with the workers. If `apart`, each is a bundle by itself."""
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

    outcomes, held = load_corpus(corpus, settings.resplit, workers, progress)
    skipped = [
        PassedOver(*pair, "skipped", each.fault)
        for pair, each in zip(corpus.pairs, outcomes, strict=True)
        if each.fault
    ]
    _tell_of(skipped, progress)
    for each in outcomes:
        corpus.notes.take(each.notes, {})
    descriptions = [each.description for each in outcomes]
    names, fingerprints = (
        [each.name for each in descriptions if each],
        [each.fingerprint for each in descriptions if each],
    )
    if not names:
        raise InputError(source, "none of its documents could be read")

    # Only gold, anchors and corrections need the texts here.
    bitexts = cache(lambda: Spool(filter(None, fetch(workers, held))))
    gold_path = None if settings.gold is None else Path(settings.gold)
    gold = [gold_points(gold_path, each, languages, corpus.notes) for each in bitexts()] if gold_path else []
    gold_paths, anchor_paths = checked_gold_paths(gold_path, names), anchor_files(settings, names)
    anchors = (
        given_anchors(bitexts(), anchor_paths, languages, settings, corpus.notes) if settings.anchors else {}
    )
    if method == "refined" and not corpus.segmented:
        anchors = with_corrections(anchors, bitexts, fingerprints, Path(settings.store))
    for line in corpus.notes.lines():
        progress.note(line)

    lines, by_name = (
        settings.lines or method == "given",
        {names[at]: own for at, own in anchors.items() if own},
    )
    paths = {pair.name: (pair.source, pair.target) for pair in corpus.pairs}
    return Inputs(
        languages,
        profile_file,
        _profile(profile_file, languages, settings),
        seeds,
        method,
        lines,
        bundled(workers, held, descriptions, by_name, lines=lines, apart=apart or method == "plain"),
        names,
        fingerprints,
        gold or [None] * len(names),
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
    bitexts: Iterable[Bitext], languages: Languages, settings: Settings, workers: Workers, progress: Progress
) -> Inputs:
    """The inputs for texts that are already read, and whose lines match. They are not for the store."""
    profile_file, held = (
        _profile_file(settings),
        workers.hold(Bundle.of([each], lines=True) for each in bitexts),
    )
    profile = _profile(profile_file, languages, settings)
    seeds = _read_seeds(settings, profile_file, languages, progress)
    bundles = Bundles(held, [range(place, place + 1) for place in range(len(held))], [False] * len(held))
    return Inputs(languages, profile_file, profile, seeds, "given", True, bundles, [], [], [], [], [], [])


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
