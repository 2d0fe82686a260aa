"""A memory as a page to read or print, the two languages side by side. It has no script."""

from collections.abc import Iterable, Iterator
from itertools import count

from bootstrap.exports.formats.cells import xml_cells, xml_name
from bootstrap.exports.pairs import Pairs
from lexicons.formats.templates import filled
from simr.bitext import Languages
from simr.languages.direction import direction_of

_HEAD = """\
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Translation memory, {source} and {target}</title>
<style>
:root {{ color-scheme: light dark; }}
body {{ max-width: 70rem; margin: auto; padding: 0 1rem 2rem; font: 1rem/1.55 system-ui, sans-serif; }}
h2 {{ margin: 2rem 0 .25rem; font-size: 1.1rem; break-after: avoid; overflow-wrap: anywhere; }}
table {{ width: 100%; border-collapse: collapse; table-layout: fixed; }}
tr {{ border-top: 1px solid #8885; break-inside: avoid; vertical-align: baseline; }}
td {{ padding: .4rem .75rem; overflow-wrap: anywhere; }}
th {{ width: 4.5rem; padding: 0; color: GrayText; font-size: .75rem; font-weight: 400; text-align: left; }}
th b {{ display: block; }}
:lang(ko) {{ word-break: keep-all; }}
@media print {{ body {{ padding: 0; font-size: 10pt; }} }}
</style>
"""
_ROW = '<tr><th>%d%b<td lang="{}" dir="{}">%b<td lang="{}" dir="{}">%b</tr>\n'


def memory_page(documents: Iterable[Pairs], languages: Languages) -> Iterator[bytes]:
    source, target = languages
    yield _HEAD.format(source=source, target=target).encode()
    counter = count(1)
    for pairs in documents:
        row = _ROW.format(source, direction_of(pairs.sources), target, direction_of(pairs.targets)).encode()
        numbers = [next(counter) for _ in pairs.kinds]
        labels = [b"" if kind == "translation" else b"<b>%b</b>" % kind.encode() for kind in pairs.kinds]
        yield b"<h2><bdi>%b</bdi></h2>\n<table>\n" % xml_name(pairs.document)
        yield from filled(row, numbers, labels, xml_cells(pairs.sources), xml_cells(pairs.targets))
        yield b"</table>\n"
    yield b"</html>\n"
