"""What the heading of a column says that it holds: a language, or a role such as the source."""

import re
import unicodedata
from typing import NamedTuple

from simr.bitext import Languages
from simr.languages.tags import language_labelled, language_of

MAX_TITLE_ROWS = 6

_ROLES = {
    "source": "source src original headword 원어 원문 표제어 原文",
    "target": "target tgt trg translation equivalent 번역 번역어 번역문 대역어 뜻 訳語 訳文 译文",
    "term": "term terms word words text sentence phrase language string segment synonym synonyms "
    "용어 단어 동의어",
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words.split()}
# A column with one of these in its heading is about the terms, whatever language it names.
_ANNOTATIONS = frozenset(
    [
        "category",
        "code",
        "comment",
        "comments",
        "context",
        "count",
        "definition",
        "description",
        "domain",
        "end",
        "example",
        "examples",
        "file",
        "id",
        "info",
        "key",
        "lang",
        "length",
        "note",
        "notes",
        "pos",
        "start",
        "status",
        "subject",
        "type",
        "분야",
        "분류",
        "비고",
        "설명",
        "정의",
        "예문",
        "품사",
        "출처",
    ]
)
_VARIANTS = {
    "Hant": "traditional 번체 繁體 繁体",
    "Hans": "simplified 간체 简体 簡體",
    "Latn": "latin",
    "Cyrl": "cyrillic",
    "TW": "taiwan",
    "CN": "china prc",
    "HK": "kong",
    "BR": "brazil brazilian brasil",
    "PT": "portugal european",
    "US": "states american",
    "GB": "kingdom british",
    "CA": "canada canadian",
    "MX": "mexico",
    "ES": "spain",
    "FR": "france",
}
_SUBTAG_OF = {word: subtag for subtag, words in _VARIANTS.items() for word in words.split()}
_WORD = re.compile(
    r"\b[a-z]{2,3}(?:[-_](?:han[st]|latn|cyrl|(?!id\b)[a-z]{2}|\d{3})){1,2}\b|[繁简簡][體体]|[^\W\d_]+"
)
_REGION_IN_BRACKETS = re.compile(r"(?<=[^\W\d]{4}) ?\(([A-Z]{2})\)")
_LONGEST_HEADING = 5


class Heading(NamedTuple):
    """A language's `tag`, or else a `role`. It `is_plain` if it has no other words, as in `Term (ko-KR)`."""

    tag: str | None = None
    role: str | None = None
    is_plain: bool = False


def heading_of(cell: str, expected: Languages | None) -> Heading:
    cell = unicodedata.normalize("NFKC", cell)
    region = _REGION_IN_BRACKETS.search(cell)
    words = _WORD.findall(cell.lower())
    if len(words) > _LONGEST_HEADING or (is_annotation(cell) and len(words) > 1):
        return Heading()
    tags = [None if word in _ROLE_OF else language_labelled(word, expected or ()) for word in words]
    roles = sorted({_ROLE_OF[word] for word in words if word in _ROLE_OF})
    variant = next((_SUBTAG_OF[word] for word in words if word in _SUBTAG_OF), None)
    known = [
        bool(tag) or word in _ROLE_OF or word in _SUBTAG_OF for word, tag in zip(words, tags, strict=True)
    ]
    is_plain = all(known[: len(words) - bool(region)])
    # Among other words, a short code is more likely a word of its own: the `it` of "Use it".
    named = [
        tag
        for word, tag in zip(words, tags, strict=True)
        if tag and (is_plain or len(word) > 3 or not word.isascii())
    ]
    if not named:
        return Heading(None, roles[0] if roles else None, is_plain)
    tag = next((tag for tag in named if "-" in tag and language_of(tag) == language_of(named[0])), named[0])
    if region and "-" not in tag and language_labelled(region[1], ()) != tag:
        tag = language_labelled(f"{tag}-{region[1]}", (tag,)) or tag
    return Heading(f"{tag}-{variant}" if variant and "-" not in tag else tag, None, is_plain)


def is_annotation(cell: str) -> bool:
    return not _ANNOTATIONS.isdisjoint(re.findall(r"[^\W_]+", cell.lower()))


def languages_in_header(cells: list[str], expected: Languages | None = None) -> list[str]:
    """`ID` and `No.` head row numbers far more often than Indonesian or Norwegian."""
    named = (
        cells if len(cells) == 2 else [cell for cell in cells if cell.lower().rstrip(".") not in ("id", "no")]
    )
    headings = [heading_of(cell, expected) for cell in named]
    plain = [heading.tag for heading in headings if heading.is_plain]
    tags = plain if len(set(plain) - {None}) > 1 else [heading.tag for heading in headings]
    return list(dict.fromkeys(filter(None, tags)))
