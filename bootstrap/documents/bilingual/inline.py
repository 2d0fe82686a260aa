"""The text of a segment of TMX or XLIFF, without the codes of the document that it came from."""

import re
from collections.abc import Iterator

import regex

from lexicons.files.markup import Element, local_name

_PAIRED_CODES = {"bpt", "ept", "it", "bx", "ex", "sc", "ec", "sm", "em"}
_PLACEHOLDERS = {"ph", "ut", "x"}
_WHITE_SPACE_CODE = re.compile(
    r"\b(?:[lp]b|br|tab|line|par|newline|nbsp|softbreak|x-tab)\b|\\[nrt]|^\s+$", re.IGNORECASE
)
_SOFT_HYPHEN = re.compile(r"\bshy\b|soft-?hyphen|\\-|\xad", re.IGNORECASE)
_UNKNOWN_CODE = "\x00"
# Many tools do not say what a placeholder is. Between two words, it must have parted them.
_BETWEEN_WORDS = regex.compile(
    r"(?<=[\p{Lu}\p{Ll}\p{Hangul}\p{Arabic}\p{Hebrew}\d.,:;!?])\x00+(?=[\p{Lu}\p{Ll}\p{Hangul}\p{Arabic}\p{Hebrew}\d])"
)


def segment_text(segment: Element | None) -> str:
    if segment is None:
        return ""
    text = "".join(_pieces(segment))
    return _BETWEEN_WORDS.sub(" ", text).replace(_UNKNOWN_CODE, "") if _UNKNOWN_CODE in text else text


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        name = local_name(child)
        if name in _PLACEHOLDERS:
            yield _stand_in(child)
        elif name == "cp":  # A character that XML forbids.
            yield " "
        elif name and name not in _PAIRED_CODES and child.get("mtype") != "x-sdl-deleted":
            yield from _pieces(child)
        yield child.tail or ""


def _stand_in(placeholder: Element) -> str:
    signs = [placeholder.text or "", *(value for name, value in placeholder.items() if name != "id")]
    if any(map(_SOFT_HYPHEN.search, signs)):
        return ""
    return " " if any(map(_WHITE_SPACE_CODE.search, signs)) else _UNKNOWN_CODE
