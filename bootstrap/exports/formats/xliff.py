"""XLIFF 1.2, the edition that every translation tool opens. Each document is a `file`."""

from collections.abc import Iterable, Iterator

from bootstrap.exports.formats.cells import decimals, encoded, xml_cells, xml_name
from bootstrap.exports.pairs import Pairs
from lexicons.formats.templates import filled
from simr.bitext import Languages

_HEAD = b"""\
<?xml version="1.0" encoding="UTF-8"?>
<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
"""
_FILE = '<file original="%b" source-language="{}" target-language="{}" datatype="plaintext"><body>\n'
_UNIT = b"""\
<trans-unit id="%d"><source>%b</source><target state="%b">%b</target>
<note>%b, confidence %b</note></trans-unit>
"""
_FILE_END = b"</body></file>\n"


def memory_document(documents: Iterable[Pairs], languages: Languages) -> Iterator[bytes]:
    yield _HEAD
    opening, written = _FILE.format(*languages).encode(), 0
    for pairs in documents:
        ids = range(written + 1, written + len(pairs.kinds) + 1)
        states = [
            b"translated" if kind in ("translation", "duplicate") else b"needs-review-translation"
            for kind in pairs.kinds
        ]
        notes = encoded(pairs.kinds), decimals(pairs.confidence)
        yield opening % xml_name(pairs.document)
        yield from filled(_UNIT, ids, xml_cells(pairs.sources), states, xml_cells(pairs.targets), *notes)
        yield _FILE_END
        written += len(ids)
    if not written:  # The format wants at least one file.
        yield opening % b"memory" + _FILE_END
    yield b"</xliff>\n"
