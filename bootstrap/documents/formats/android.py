"""The strings of an Android resource file."""

import re

from bootstrap.documents.formats.blocks import Block, prose
from lexicons.files.markup import Element

_ESCAPE = re.compile(r'\\u([0-9a-fA-F]{4})|\\(.)|"', re.DOTALL)
_HTML_TAG = re.compile(r"</?(?:[abiu]|br|em|font|p|strong)\b[^<>]*>")


def android_blocks(resources: Element) -> list[Block]:
    """In order of name, since a translation need not keep the order of its original."""
    blocks = []
    named = resources.iterchildren("string", "string-array", "plurals")
    for resource in sorted(named, key=lambda resource: resource.get("name", "")):
        for string in resource.findall("item") or [resource]:
            text = " ".join("".join(string.itertext()).split())
            if resource.get("translatable") != "false" and not text.startswith("@"):
                text = _ESCAPE.sub(_unescaped, _HTML_TAG.sub(_untagged, text))
                # Characters beyond U+FFFF are escaped as surrogate pairs.
                blocks += prose(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
    return blocks


def _untagged(tag: re.Match[str]) -> str:
    return "\n" if tag[0].startswith(("<br", "<p")) else ""


def _unescaped(escape: re.Match[str]) -> str:
    if escape[1]:
        return chr(int(escape[1], 16))
    return {"n": "\n", "t": " "}.get(escape[2], escape[2] or "")
