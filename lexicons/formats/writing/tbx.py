"""TBX in its 2008 edition, which every tool reads."""

from collections.abc import Iterator, Sequence

from lexicons.entry import Entry
from lexicons.formats.escaping import xml_texts
from lexicons.formats.templates import filled
from simr.bitext import Languages

_HEAD = """\
<?xml version="1.0" encoding="UTF-8"?>
<martif type="TBX" xml:lang="{source}">
<martifHeader><fileDesc><sourceDesc><p>simr-bootstrap</p></sourceDesc></fileDesc></martifHeader>
<text>
<body>
"""
_TERM = '<tig><term>%b</term><termNote type="administrativeStatus">%b</termNote>%b</tig>'
_ENTRY = f"""\
<termEntry id="e%d">
<langSet xml:lang="{{source}}">{_TERM}</langSet>
<langSet xml:lang="{{target}}">{_TERM}</langSet>
</termEntry>
"""
_CONTEXT = b'<descrip type="context">%b</descrip>'
_VOUCHED_FOR, _FOUND = b"preferredTerm-admn-sts", b"admittedTerm-admn-sts"


def tbx_document(
    entries: Sequence[Entry], examples: Sequence[tuple[str, str]], languages: Languages
) -> Iterator[bytes]:
    source, target = languages
    statuses = [_VOUCHED_FOR if entry.origin in ("accepted", "imported") else _FOUND for entry in entries]
    columns = []
    for side in (0, 1):
        terms, passages = (
            xml_texts([row[side].encode() for row in rows])
            for rows in ([(entry.source, entry.target) for entry in entries], examples)
        )
        columns += [terms, statuses, [passage and _CONTEXT % passage for passage in passages]]
    yield _HEAD.format(source=source).encode()
    yield from filled(
        _ENTRY.format(source=source, target=target).encode(), range(1, len(entries) + 1), *columns
    )
    yield b"</body>\n</text>\n</martif>\n"
