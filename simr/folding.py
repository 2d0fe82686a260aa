"""The one spelling under which variants of a word or sign are compared."""

import unicodedata

import regex

_SAME_SIGN = {
    ".": "。।॥۔։።។။",
    ",": "、،፣၊",
    "?": "؟፧",
    ";": "؛",
    "%": "٪",
    '"': "“”„‟«»‹›「」『』《》〈〉‘’‚‛'`",
    "-": "‐‑‒–—―−",
    "(": "【〔",
    ")": "】〕",
}
_SIGNS = {variant: sign for sign, variants in _SAME_SIGN.items() for variant in variants}
# Soft hyphens, direction marks and variation selectors change how a word is drawn, not which word it is.
_INVISIBLE = regex.compile(r"[\p{Cf}\p{Variation_Selector}]")
_DIGIT = regex.compile(r"\p{Nd}")


def fold(word: str) -> str:
    """Fold case, width, composition, white space, other scripts' digits and their punctuation."""
    word = unicodedata.normalize("NFKC", word)
    if word.isalpha():
        return word.lower()
    if not word.isascii():
        word = _DIGIT.sub(lambda digit: str(unicodedata.decimal(digit[0], 0)), _INVISIBLE.sub("", word))
    return _SIGNS.get(word) or " ".join(word.lower().split())
