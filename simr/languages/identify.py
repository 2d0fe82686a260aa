"""Which language a text is in, by its script and function words. Any doubt gives no answer."""

import unicodedata
from collections import Counter
from functools import cache

import regex

from simr.languages.language import Language, known_languages

_SLICES = 20
_SLICE_SIZE = 400
_WORD = regex.compile(r"[\p{L}\p{M}]+")
# Code, names and untranslated passages put Latin letters into any text, so a little of another script wins.
_MIN_NON_LATIN_SHARE = 0.12
_MIN_MAIN_SCRIPT_SHARE = 0.7
_MIN_KANA_SHARE = 0.1
# Han alone may be a list of Japanese terms; Chinese prose is known by its particles.
_CHINESE_PARTICLES = regex.compile("[的了是在不这這们們他她我你和也就]")
_MIN_PARTICLE_SHARE = 0.03
_MIN_FUNCTION_WORD_SHARE = 0.08
_MAX_FOREIGN_LETTER_SHARE = 0.005
# A neighbouring language shares some of the commonest words, but a text of any length shows nearly all.
_CORE_WORDS = 10
_MIN_LEAD = 3


def identify(text: str) -> str | None:
    text = excerpt(text)
    script = main_script(text)
    if script is None:
        return None
    if script == "Han" and len(_CHINESE_PARTICLES.findall(text)) < _MIN_PARTICLE_SHARE * _count("Han", text):
        return None
    candidates = _written_in(script)
    if len(candidates) == 1:
        return candidates[0].code
    uses = Counter(_WORD.findall(text.lower()))
    words = Counter({word: count for word, count in uses.items() if _script_of(word[0]) == script})
    return _by_function_words(words, [language for language in candidates if language.common_words])


def is_traditional_chinese(text: str) -> bool:
    """Whether the old character set of Taiwan holds more of the text than that of the mainland."""
    characters = "".join(_script_pattern("Han").findall(excerpt(text)))
    return len(characters.encode("big5", "ignore")) > len(characters.encode("gb2312", "ignore"))


def excerpt(text: str) -> str:
    """A bounded sample from all over the text, in composed form."""
    if len(text) > _SLICES * _SLICE_SIZE:
        starts = range(0, len(text), len(text) // _SLICES + 1)
        text = "\n".join(text[start : start + _SLICE_SIZE] for start in starts)
    return unicodedata.normalize("NFKC", text)


def main_script(sample: str) -> str | None:
    """The script that an `excerpt` is written in. Japanese, with all its three, counts as Hiragana."""
    if sample.isascii():
        return "Latin" if any(map(str.isalpha, sample)) else None
    counts = Counter(dict.fromkeys(_scripts(), 0))
    for character, count in Counter(sample).items():
        if script := _script_of(character):
            counts[script] += count
    kana = counts["Hiragana"] + counts.pop("Katakana")
    if kana > _MIN_KANA_SHARE * counts["Han"]:
        counts["Hiragana"] = kana + counts.pop("Han")
    for syllabic in ("Han", "Hangul", "Hiragana"):
        counts[syllabic] *= 2  # One of these characters says as much as two or three letters.
    latin = counts.pop("Latin")
    if counts.total() <= _MIN_NON_LATIN_SHARE * (latin + counts.total()):
        return "Latin" if latin else None
    script, count = counts.most_common(1)[0]
    return script if count >= _MIN_MAIN_SCRIPT_SHARE * counts.total() else None


def _by_function_words(words: Counter[str], candidates: list[Language]) -> str | None:
    found = [_common_words(language.code).intersection(words) for language in candidates]

    def hits(some: frozenset[str]) -> int:
        return sum(map(words.__getitem__, some))

    if not candidates:
        return None
    best, own = max(zip(candidates, found, strict=True), key=lambda candidate: hits(candidate[1]))
    if hits(own) < _MIN_FUNCTION_WORD_SHARE * words.total():
        return None
    core_seen = own.intersection(best.common_words.split()[:_CORE_WORDS])
    if len(own) < 3 or len(core_seen) < min(_CORE_WORDS - 2, hits(own) // 5):
        return None
    leads_all = all(
        hits(own - theirs) >= _MIN_LEAD * max(hits(theirs - own), 0.5)
        for rival, theirs in zip(candidates, found, strict=True)
        if rival is not best
    )
    return best.code if leads_all and _is_spelled_in(best, words) else None


def _is_spelled_in(language: Language, words: Counter[str]) -> bool:
    if language.script != "Latin" and not language.letters:
        return True
    letters = "".join(filter(str.isalpha, "".join(words.elements())))
    foreign = sum(
        letters.count(letter) for letter in set(letters).difference(language.letters) if not letter.isascii()
    )
    return foreign <= _MAX_FOREIGN_LETTER_SHARE * len(letters) + 1


def _count(script: str, text: str) -> int:
    return sum(map(len, _script_pattern(script).findall(text)))


@cache
def _written_in(script: str) -> list[Language]:
    return [language for language in known_languages().values() if script in language.script.split()]


@cache
def _common_words(code: str) -> frozenset[str]:
    return frozenset(known_languages()[code].common_words.split())


@cache
def _script_of(character: str) -> str | None:
    found = _any_script().match(character)
    return found.lastgroup if found else None


@cache
def _any_script() -> regex.Pattern[str]:
    return regex.compile(
        r"(?!\p{N})(?:" + "|".join(rf"(?P<{name}>\p{{{name}}})" for name in _scripts()) + ")"
    )


@cache
def _script_pattern(script: str) -> regex.Pattern[str]:
    # Digits are left out: their script says nothing about the language.
    return regex.compile(rf"[\p{{{script}}}--\p{{N}}]+", regex.V1)


@cache
def _scripts() -> list[str]:
    return sorted(
        {"Katakana"}
        | {script for language in known_languages().values() for script in language.script.split()}
    )
