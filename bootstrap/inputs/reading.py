"""Everything that a command reads before it starts work, so that bad input is refused early."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from bootstrap.documents import read_corpus
from bootstrap.gold.reading import find_gold, read_gold
from bootstrap.inputs.profiles import ProfileFile
from bootstrap.progress import Progress
from bootstrap.settings import AnyPath, Settings
from bootstrap.workers.spool import Spool
from lexicons.entry import WordPair
from lexicons.formats import read_lexicon
from simr.arrays import Floats
from simr.bitext import Bitext, Languages
from simr.errors import InputError
from simr.languages.bundled import bundled_seed
from simr.languages.tags import parse_languages
from simr.mapping import Method
from simr.profile import Profile

NO_BUILT_IN_SEED = "none"
MAX_ROWS_NAMED = 10


class Seed(NamedTuple):
    """A seed lexicon; the built-in one has no path."""

    path: Path | None
    pairs: list[WordPair]

    @property
    def name(self) -> str:
        return str(self.path or "built-in")


@dataclass(frozen=True)
class Inputs:
    """`bitexts`, their `names` and their `gold` points go by document. `files` are all that were read."""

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

    @cached_property
    def fingerprints(self) -> list[str]:
        return [bitext.fingerprint() for bitext in self.bitexts]


def read_inputs(source: AnyPath, target: AnyPath | None, settings: Settings, progress: Progress) -> Inputs:
    progress.working("Reading")
    profile_file = ProfileFile.read(Path(settings.profile)) if settings.profile else ProfileFile({})
    corpus = read_corpus(
        Path(source),
        None if target is None else Path(target),
        languages=_asked_languages(settings, profile_file),
        encoding=settings.encoding,
        lines=settings.lines,
    )
    languages = corpus.languages
    if corpus.languages_guessed:
        progress.note(f"Languages: {'-'.join(languages)} (guessed; --langs overrides)")
    for path in corpus.unpartnered:
        progress.note(f"No partner: {path}")
    seeds = _read_seeds(settings, profile_file, languages, progress)

    names: list[str] = []
    gold: list[Floats | None] = []

    def noted(bitext: Bitext) -> Bitext:
        names.append(bitext.name)
        gold.append(_gold_points(settings.gold, bitext, languages, progress))
        progress.advanced(len(names), len(corpus))
        return bitext

    bitexts = Spool(map(noted, corpus.bitexts(lambda error: progress.note(f"Skipped {error}"))))
    if not names:
        raise InputError(source, "none of its documents could be read")
    if settings.gold is not None and all(points is None for points in gold):
        raise InputError(settings.gold, f"holds no gold for these documents, such as {names[0]}.beads")
    if len(names) > 1 and settings.gold is not None and Path(settings.gold).is_file():
        raise InputError(settings.gold, "is one file, but there are several documents; give a folder")

    method: Method = "given" if corpus.segmented else "refined" if settings.refine else "plain"
    profile = _with_tokenisers(profile_file.profile(languages), settings)
    lines = settings.lines or corpus.segmented
    files = [*corpus.files, *(seed.path for seed in seeds if seed.path)]
    if settings.gold is not None:
        files += filter(None, (find_gold(Path(settings.gold), name) for name in names))
    return Inputs(languages, profile_file, profile, seeds, method, lines, bitexts, names, gold, files)


def _asked_languages(settings: Settings, profile_file: ProfileFile) -> Languages | None:
    given, profiled = (
        parse_languages(langs) if langs else None for langs in (settings.langs, profile_file.langs)
    )
    if given and profiled and given != profiled:
        raise InputError(
            settings.profile or "", f"is a profile for {profile_file.langs}, not {settings.langs}"
        )
    return given or profiled


def _with_tokenisers(profile: Profile, settings: Settings) -> Profile:
    source, target = (
        replace(language, tokeniser=settings.tokenisers.get(language.code))
        for language in (profile.source, profile.target)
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
            more = ", ..." if len(file.unreadable) > MAX_ROWS_NAMED else ""
            progress.note(
                f"Seed {path}: unreadable rows {', '.join(map(str, file.unreadable[:MAX_ROWS_NAMED]))}{more}"
            )
        seeds.append(Seed(path, file.pairs))
    return seeds


def _gold_points(
    gold: AnyPath | None, bitext: Bitext, languages: Languages, progress: Progress
) -> Floats | None:
    path = None if gold is None else find_gold(Path(gold), bitext.name)
    if path is None:
        return None
    found = read_gold(path, bitext, languages)
    if found.unlocated:
        progress.note(f"Gold {path}: {found.unlocated} pairs do not occur in the texts")
    return found.points
