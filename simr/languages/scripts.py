"""What kind of character each code point is. Scripts, not languages, decide how text is cut."""

import unicodedata
import zlib
from functools import cache

# A letter of a spaced script gets a number of its own, from LATIN up.
SPACE, MARK, SIGN, DIGIT, UNSPACED, LATIN = range(6)

_UNSPACED_SCRIPTS = {
    "CJK",
    "IDEOGRAPHIC",
    "HIRAGANA",
    "KATAKANA",
    "THAI",
    "LAO",
    "KHMER",
    "MYANMAR",
    "TIBETAN",
}
TSHEG = "\u0f0b"
_ZERO_WIDTH_SPACE = "\u200b"


@cache
def script_of(character: str) -> int:
    """A word ends where this number changes."""
    category = unicodedata.category(character)
    if character.isspace() or category == "Cc" or character == _ZERO_WIDTH_SPACE:
        return SPACE
    if category[0] == "M" or category == "Cf" or character == TSHEG:
        return MARK
    if category == "Nd":
        return DIGIT
    if category[0] != "L":
        return SIGN
    name = unicodedata.name(unicodedata.normalize("NFKC", character)[0], "CJK")
    script = name.replace("-", " ").split()[0]
    if script in _UNSPACED_SCRIPTS:
        return UNSPACED
    if script in ("MODIFIER", "COMBINING"):
        return MARK
    return LATIN if script == "LATIN" else LATIN + 1 + zlib.crc32(script.encode()) % 30_000


def is_letter(character: str) -> bool:
    return script_of(character) >= UNSPACED


@cache
def is_han(character: str) -> bool:
    return unicodedata.name(character, "").startswith("CJK")


def is_syllabic(word: str) -> bool:
    """Whether a character holds about a syllable, so that two of them already make a word."""
    return "\u3040" <= word[0] <= "\ud7a3"
