"""Bytes to text: rightly, or not at all."""

import codecs
from collections.abc import Sequence
from pathlib import Path

from lexicons.files.limits import read_bytes
from simr.errors import InputError, SimrError
from simr.languages.code_pages import guess_code_page

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# Files labelled with a standard are mostly written in Microsoft's extension of it.
_EXTENSIONS = {
    "ascii": "cp1252",
    "big5": "cp950",
    "euc_kr": "cp949",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "shift_jis": "cp932",
    "tis-620": "cp874",
}
_LABELS_UNKNOWN_TO_PYTHON = {"windows-31j": "cp932", "windows-874": "cp874", "windows-949": "cp949"}
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x20)])
_HEAD_SIZE = 1 << 16
# Text may hold stray control characters. Random bytes hold 10% of them, but are never valid Unicode.
_MAX_CONTROLS_IN_UNICODE = 0.25
_MAX_CONTROLS_IN_CODE_PAGE = 0.03


def read_text(path: Path, *, languages: Sequence[str] = (), encoding: str | None = None) -> str:
    """Read a text file as `decode` does."""
    return decode(read_bytes(path), path, languages=languages, encoding=encoding)


def decode(
    data: bytes,
    path: Path,
    *,
    languages: Sequence[str] = (),
    encoding: str | None = None,
    declared: str | None = None,
) -> str:
    """Return the text with LF line ends and no byte-order mark. It is not normalised.

    Unicode is recognised first, so that one `encoding` serves a legacy file and its UTF-8 partner.
    Without an `encoding`, the `languages` and the charset that the file `declared` guide a guess.
    """
    if encoding and not _codec_named(encoding):
        raise SimrError(f"unknown encoding {encoding!r}; try a name such as cp949, shift_jis or cp1252")
    text = _decode_unicode(data, path)
    if text is None:
        codec = _codec_named(encoding) or _guess_codec(data, path, languages, _codec_named(declared))
        text = _decode_strictly(data, path, codec)
        if _control_share(text) > _MAX_CONTROLS_IN_UNICODE:
            raise _binary_file(path)
    if "\r" in text:
        # CR CR LF is what a second conversion to Windows line ends leaves.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff")


def count_controls(text: str) -> int:
    """How many control characters other than tabs and line ends the text holds."""
    narrow = text.encode("latin-1", "ignore")
    return len(narrow) - len(narrow.translate(None, _CONTROLS))


def _codec_named(label: str | None) -> str | None:
    if not label:
        return None
    try:
        name = codecs.lookup(_LABELS_UNKNOWN_TO_PYTHON.get(label.lower(), label)).name
        "a".encode(name)  # Rules out codecs that are not for text, such as "hex".
    except (LookupError, ValueError):
        return None
    return _EXTENSIONS.get(name, name)


def _decode_unicode(data: bytes, path: Path) -> str | None:
    """The text, if the bytes themselves show which form of Unicode they are."""
    for mark, codec in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return _decode_strictly(data, path, codec)
    head = data[:_HEAD_SIZE]
    if _is_iso_2022(head):
        return None
    try:
        text = data.decode(_unmarked_utf16(head) or "utf-8")
    except UnicodeDecodeError:
        return None
    return text if _control_share(text) <= _MAX_CONTROLS_IN_UNICODE else None


def _unmarked_utf16(head: bytes) -> str | None:
    """The byte order in which the zero bytes make spaces and line ends, if there is one."""
    if b"\0" not in head:
        return None
    readings = {codec: head.decode(codec, "ignore") for codec in ("utf-16-le", "utf-16-be")}
    spaces = {codec: sum(map(text.count, " \t\r\n")) for codec, text in readings.items()}
    best = max(spaces, key=spaces.__getitem__)
    # In UTF-8 with a stray zero byte, nearly every space has a neighbour that is not zero.
    lone_spaces = head.count(b" ") - spaces[best]
    is_utf8 = lone_spaces > spaces[best] and "\ufffd" not in head.decode(errors="replace")[:-1]
    return best if spaces[best] and not is_utf8 else None


def _is_iso_2022(head: bytes) -> bool:
    """Japanese in ISO 2022 passes for ASCII, but for the escape that opens each run of it."""
    return b"\x1b$B" in head and head.isascii()


def _guess_codec(data: bytes, path: Path, languages: Sequence[str], declared: str | None) -> str:
    head = data[:_HEAD_SIZE]
    if _is_iso_2022(head):
        return "iso2022_jp"
    if _control_share(head.decode("latin-1")) > _MAX_CONTROLS_IN_CODE_PAGE:
        raise _binary_file(path)
    if _is_mostly_utf8(data):
        return "utf-8"  # Fails with the line of the damage, where a code page would garble all the rest.
    if declared and declared.startswith("utf"):
        declared = None  # Saved again in a code page, with the declaration left as it was.
    if codec := guess_code_page(data, languages, declared) or declared:
        return codec
    raise InputError(path, "is not UTF-8, and its encoding is unclear; pass --encoding, such as cp949")


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode(errors="replace")
    invalid = text.count("\ufffd")
    valid = len(text) - len(text.encode("ascii", "ignore")) - invalid
    return valid > 3 * invalid


def _decode_strictly(data: bytes, path: Path, codec: str) -> str:
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(codec, "replace").count("\n") + 1
        raise InputError(path, f"line {line} is not valid {codec}; mend it, or pass --encoding") from None


def _control_share(text: str) -> float:
    head = text[:_HEAD_SIZE]
    return count_controls(head) / max(len(head), 1)


def _binary_file(path: Path) -> InputError:
    return InputError(path, "is a binary file, not text (if it is text, pass --encoding)")
