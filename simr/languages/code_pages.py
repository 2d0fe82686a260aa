"""Which legacy code page a file is in.

Nearly any bytes decode in nearly any code page, so a reading costs as much as its characters would surprise
in a language that uses that page. Costs are negative log probabilities; the cheapest reading wins.
"""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

import regex

from simr.languages.language import Alphabet, known_languages
from simr.languages.tags import language_of

_ASCII_COST = 3.0
_USUAL_SIGN_COST = 3.5
_OTHER_SIGN_COST = 9.0
_MISFIT_COST = 14.0
_CAPITAL_SURCHARGE = 2.0
_ODD_SPELLING_SURCHARGE = 5.0
_UNUSUAL_PAGE_SURCHARGE = 4.0
# Hints decide a short file, and are outweighed by a few words that speak against them.
_HINT_DISCOUNT = 12.0
# A wider margin garbles less and asks for --encoding more.
_MIN_MARGIN = 3.5
_MAX_MISFIT_SHARE = 0.25

_SAMPLE_SIZE = 20_000
_USUAL_SIGNS = "‘’“”„«»–—…•·€£©®°\xa0、。，「」『』（）！？：；・\u3000،؟"
# Bytes beyond ASCII, with their neighbours: trail bytes, or the letters of the same word.
_TELLING_BYTES = re.compile(rb"[\x00-\x7f]?(?:[\x80-\xff][\x00-\x7f]{0,2}){1,%d}" % _SAMPLE_SIZE)
# What a wrong page makes of words: foreign letters among Latin ones or alone, or nothing but accents.
_FOREIGN = r"[[\p{L}\p{Thai}]--\p{Latin}]"
_ODD_SPELLING = regex.compile(
    rf"{_FOREIGN}(?=[a-z])|(?<=[a-z]){_FOREIGN}|(?<= )\p{{Thai}}(?= )"
    r"|(?<=[\p{Latin}--\p{ASCII}]{2})\P{ASCII}",
    regex.V1,
)


def guess_code_page(data: bytes, languages: Sequence[str], declared: str | None) -> str | None:
    """The code page that reads clearly best, or None. `languages` and `declared` are only hints."""
    if declared and not any(declared in alphabet.code_pages for _, alphabet in _alphabets()):
        return declared
    sample = _telling_bytes(data)
    readings = []
    for code, alphabet in _alphabets():
        for rank, page in enumerate(alphabet.code_pages):
            text = sample.decode(page, "replace")
            hints = (page == declared) + any(
                language_of(language) in (code, *alphabet.shared_with) for language in languages
            )
            prior = _UNUSUAL_PAGE_SURCHARGE * (rank > 0) - _HINT_DISCOUNT * hints
            readings.append((_cost(text, alphabet) + prior, page, text, alphabet))
    cost, page, text, alphabet = min(readings, key=lambda reading: reading[0])
    rival_cost = min((other[0] for other in readings if other[2] != text), default=math.inf)
    is_clear = rival_cost - cost >= _MIN_MARGIN and _misfit_share(text, alphabet) <= _MAX_MISFIT_SHARE
    return page if is_clear else None


def _alphabets() -> list[tuple[str, Alphabet]]:
    return [(code, alphabet) for code, known in known_languages().items() for alphabet in known.alphabets]


def _telling_bytes(data: bytes) -> bytes:
    sample = bytearray()
    for stretch in _TELLING_BYTES.finditer(data):
        sample += stretch[0] + b" "
        if len(sample) > _SAMPLE_SIZE:
            break
    return bytes(sample)


def _character_cost(character: str, alphabet: Alphabet) -> float:
    if character.isascii():
        return _ASCII_COST
    if character in _USUAL_SIGNS:
        return _USUAL_SIGN_COST
    if character.lower()[0] in alphabet.common:
        return (
            math.log(len(alphabet.common) / alphabet.common_share) + _CAPITAL_SURCHARGE * character.isupper()
        )
    if regex.match(alphabet.script, character):
        return math.log(alphabet.script_size / (1 - alphabet.common_share))
    is_sign = unicodedata.category(character)[0] in "NPS" and character != "\ufffd"
    return _OTHER_SIGN_COST if is_sign else _MISFIT_COST


def _cost(text: str, alphabet: Alphabet) -> float:
    characters = sum(
        _character_cost(character, alphabet) * count for character, count in Counter(text).items()
    )
    return characters + _ODD_SPELLING_SURCHARGE * len(_ODD_SPELLING.findall(text))


def _misfit_share(text: str, alphabet: Alphabet) -> float:
    counts = Counter(character for character in text if not character.isascii())
    misfits = sum(
        count for character, count in counts.items() if _character_cost(character, alphabet) >= _MISFIT_COST
    )
    return misfits / max(counts.total(), 1)
