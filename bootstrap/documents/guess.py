"""The language pair, from what the names say and what the texts show."""

from pathlib import Path
from typing import NamedTuple

from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.identify import excerpt, identify, main_script
from simr.languages.language import known_languages

ASK_FOR_LANGUAGES = "pass --langs, such as --langs ko-en"


class Sample(NamedTuple):
    """One side of a corpus: its file or folder, the language in its name, and its text or some of it."""

    path: Path
    named: str | None
    text: str


def guess_languages(source: Sample, target: Sample) -> Languages:
    """Raise rather than guess wrongly, which would mix two languages in one lexicon."""
    languages = _guess_language(source), _guess_language(target)
    if languages[0] == languages[1]:
        raise InputError(target.path, f"both sides seem to be in {languages[0]!r}; {ASK_FOR_LANGUAGES}")
    return languages


def are_swapped(source: str, target: str, languages: Languages) -> bool:
    """Whether each text is plainly in the language, or at least the script, given for the other."""
    source, target = excerpt(source), excerpt(target)
    return _is_rather(source, languages[1], than=languages[0]) and _is_rather(
        target, languages[0], than=languages[1]
    )


def _guess_language(side: Sample) -> str:
    sample = excerpt(side.text)
    shown = identify(sample)
    if side.named is None:
        if shown is None:
            raise InputError(side.path, f"cannot tell which language this is; {ASK_FOR_LANGUAGES}")
        return shown
    if shown != side.named and (shown or not _could_be(sample, side.named)):
        seen = f"looks like {shown!r}" if shown else "is in another script"
        raise InputError(side.path, f"is named as {side.named!r}, but its text {seen}; {ASK_FOR_LANGUAGES}")
    return side.named


def _is_rather(sample: str, language: str, *, than: str) -> bool:
    return identify(sample) == language or (_could_be(sample, language) and not _could_be(sample, than))


def _could_be(sample: str, code: str) -> bool:
    script, language = main_script(sample), known_languages().get(code)
    if script is None or language is None:
        return True
    return script in language.script.split() or (script, code) == ("Han", "ja")
