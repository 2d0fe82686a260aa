"""The formats that hold the aligned text itself: the table of pairs, TMX and Moses."""

from collections.abc import Iterator
from functools import cache
from importlib.metadata import version
from itertools import compress
from typing import NamedTuple

import numpy as np

from bootstrap.exports.positions import decimals
from lexicons.formats.escaping import one_line, table_cells, xml_texts
from lexicons.formats.templates import filled
from simr.alignment import Alignment
from simr.arrays import rows_of
from simr.bitext import Bitext, Languages

_TMX_HEAD = """\
<?xml version="1.0" encoding="UTF-8"?>
<tmx version="1.4">
<header creationtool="simr-bootstrap" creationtoolversion="{version}" segtype="sentence" o-tmf="simr" \
adminlang="en" srclang="{source}" datatype="plaintext"/>
<body>
"""
_TMX_UNIT = """\
<tu>
<prop type="x-confidence">%b</prop>
<prop type="x-offsets">%d %d %d %d</prop>
<tuv xml:lang="{source}"><seg>%b</seg></tuv>
<tuv xml:lang="{target}"><seg>%b</seg></tuv>
</tu>
"""


class TextPairs(NamedTuple):
    """The pairs as columns, cleaned and encoded once because several files repeat them."""

    sources: list[bytes]
    targets: list[bytes]
    confidences: list[bytes]
    offsets: list[list[int]]


def text_pairs(bitext: Bitext, alignment: Alignment, min_confidence: float) -> TextPairs:
    """The pairs that are sure enough and have more than white space on both sides."""
    sure = alignment.confidence >= min_confidence
    spans = rows_of(alignment.boxes(), sure)
    sources = _excerpts(bitext.source, *spans.source.T.tolist())
    targets = _excerpts(bitext.target, *spans.target.T.tolist())
    kept = list(map(all, zip(sources, targets, strict=True)))
    rows = np.flatnonzero(kept)
    return TextPairs(
        list(compress(sources, kept)),
        list(compress(targets, kept)),
        decimals(alignment.confidence[sure][rows]),
        spans.rows()[rows].T.tolist(),
    )


def pair_table(pairs: TextPairs) -> Iterator[bytes]:
    yield b"source\ttarget\tconfidence\tsource_start\tsource_end\ttarget_start\ttarget_end\n"
    texts = table_cells(pairs.sources), table_cells(pairs.targets)
    yield from filled(b"%b\t%b\t%b\t%d\t%d\t%d\t%d\n", *texts, pairs.confidences, *pairs.offsets)


def tmx_document(pairs: TextPairs, languages: Languages) -> Iterator[bytes]:
    """TMX 1.4b, from templates: an XML tree would take several times as long."""
    source, target = languages
    yield _TMX_HEAD.format(version=_version(), source=source).encode()
    unit = _TMX_UNIT.format(source=source, target=target).encode()
    texts = xml_texts(pairs.sources), xml_texts(pairs.targets)
    yield from filled(unit, pairs.confidences, *pairs.offsets, *texts)
    yield b"</body>\n</tmx>\n"


def moses_lines(texts: list[bytes]) -> Iterator[bytes]:
    return filled(b"%b\n", texts)


def _excerpts(text: str, starts: list[int], ends: list[int]) -> list[bytes]:
    return [one_line(text[start:end]).encode() for start, end in zip(starts, ends, strict=True)]


@cache
def _version() -> str:
    return version("simr-bootstrap")
