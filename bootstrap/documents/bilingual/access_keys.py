"""The marks that choose a menu's access key, as in `_Save`, `P&rint` and `저장(_S)`."""

import re

from bootstrap.documents.bilingual.units import Unit
from lexicons.files.input_file import InputFile

# A sign marks keys in a file once this many units use it as no identifier or abbreviation would.
_MIN_SURE_UNITS = 3
_LONGEST_LABEL = 100


def without_access_keys(units: list[Unit], file: InputFile) -> list[Unit]:
    cleaned = units
    for sign in "_&~":
        marked = {place: unit for place, unit in enumerate(cleaned) if _is_marked(unit, sign)}
        if sum(_is_surely_marked(unit, sign) for unit in marked.values()) >= _MIN_SURE_UNITS:
            cleaned = list(cleaned)
            for place, (source, target) in marked.items():
                cleaned[place] = _unmarked(source, sign), _unmarked(target, sign)
    file.note("Units whose access-key marks were removed", sum(map(tuple.__ne__, units, cleaned)))
    return cleaned


def _is_marked(unit: Unit, sign: str) -> bool:
    """A name such as `file_name` or `R&D` is copied to the other side, but a word with a key is not."""
    if sign not in unit[0] + unit[1] or max(map(len, unit)) > _LONGEST_LABEL:
        return False
    words = [_marked_word(side, sign) for side in unit]
    if any(side.count(sign) != bool(word) for side, word in zip(unit, words, strict=True)):
        return False
    is_copied = any(word and word in other for word, other in zip(words, unit[::-1], strict=True))
    return not is_copied or any(f"({sign}" in side for side in unit)


def _is_surely_marked(unit: Unit, sign: str) -> bool:
    words = [_marked_word(side, sign) for side in unit]
    return all(words) and any(word.startswith(sign) for word in words)


def _marked_word(text: str, sign: str) -> str:
    word = re.search(rf"[^\W_]*{sign}(?!\w+;)[^\W_]+", text)
    # A Korean particle after a copied name is no part of it.
    return re.sub(r"(?<=[A-Za-z0-9])[가-힣ぁ-ヿ一-鿿].*", "", word[0]) if word else ""


def _unmarked(text: str, sign: str) -> str:
    return re.sub(rf" ?[(（]{sign}\w[)）]", "", text).replace(sign, "") or text
