"""The language pair, from what the names say and what the texts show."""

from pathlib import Path
from typing import NamedTuple

import regex

from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.identify import excerpt, identify, is_traditional_chinese, main_script
from simr.languages.language import known_languages
from simr.languages.tags import language_of, variety_of

ASK_FOR_LANGUAGES = "pass --langs, such as --langs ko-en"
_LATIN = regex.compile(r"[\p{Latin}\P{L}]+")


class Sample(NamedTuple):
    """One side of a corpus: its file or folder, the language in its name, and its text or some of it."""

    path: Path
    named: str | None
    text: str


def guess_languages(source: Sample, target: Sample) -> Languages:
    """Raise rather than guess wrongly, which would mix two languages in one lexicon."""
    languages = _guess_language(source, target), _guess_language(target, source)
    if languages[0] == languages[1]:
        raise InputError(target.path, f"both sides seem to be in {languages[0]!r}; {ASK_FOR_LANGUAGES}")
    return languages


def are_swapped(source: str, target: str, languages: Languages) -> bool:
    """Whether each text is plainly in the language, or at least the script, given for the other."""
    first, second = map(language_of, languages)
    source, target = excerpt(source), excerpt(target)
    if first == second:
        shown = _with_script(first, source), _with_script(first, target)
        return shown[0] != shown[1] and shown == (variety_of(languages[1]), variety_of(languages[0]))
    return _is_rather(source, second, than=first) and _is_rather(target, first, than=second)


def _guess_language(side: Sample, other: Sample) -> str:
    sample = excerpt(side.text)
    shown = identify(sample)
    if shown is None or shown == identify(other.text):
        # A text that is half translated, or keeps its original, shows its language in the rest.
        copied = set(map(str.strip, other.text.split("\n")))
        own = excerpt("\n".join(line for line in side.text.split("\n") if line.strip() not in copied))
        if own.strip() and (identify(own) or side.named):
            sample, shown = own, identify(own)
    if side.named is None:
        if shown is None:
            raise InputError(side.path, f"cannot tell which language this is; {ASK_FOR_LANGUAGES}")
        return _with_script(shown, sample)
    named = language_of(side.named)
    is_belied = shown != named and (shown or not _could_be(sample, named))
    if is_belied and not (shown == identify(other.text) and _has_own_script(side.text, named)):
        seen = f"looks like {shown!r}" if shown else "is in another script"
        raise InputError(side.path, f"is named as {side.named!r}, but its text {seen}; {ASK_FOR_LANGUAGES}")
    return _with_script(side.named, sample)


def _with_script(tag: str, sample: str) -> str:
    return "zh-Hant" if tag == "zh" and is_traditional_chinese(sample) else tag


def _has_own_script(text: str, code: str) -> bool:
    """Whether the letters that are not Latin, of which there are some, could be the language's."""
    letters = _LATIN.sub("", text)
    return main_script(excerpt(letters)) is not None and _could_be(excerpt(letters), code)


def _is_rather(sample: str, language: str, *, than: str) -> bool:
    script = main_script(sample)
    return _is_written_in(language, script) and (
        not _is_written_in(than, script) or identify(sample) == language
    )


def _could_be(sample: str, code: str) -> bool:
    return _is_written_in(code, main_script(sample))


def _is_written_in(code: str, script: str | None) -> bool:
    language = known_languages().get(code)
    if script is None or language is None:
        return True
    return script in language.script.split() or (script, code) == ("Han", "ja")
