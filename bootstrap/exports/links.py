"""NAME.links.tsv: a document's word links."""

from collections.abc import Iterator, Sequence
from itertools import compress
from pathlib import Path

from bootstrap.exports.alignment import LINKS_EXTENSION
from bootstrap.exports.folder import Written
from bootstrap.exports.outlet import Files, Outlet
from bootstrap.loop.round import Loop
from bootstrap.workers import PerDocument
from lexicons.formats.templates import filled
from lexicons.word_alignment.inference import WordLinks
from lexicons.word_alignment.sentences import offsets_as_read
from simr.arrays import Floats
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.bundles import Bundle

HEADER = b"source_start\tsource_end\ttarget_start\ttarget_end\tprobability\n"


def write_links(out: Path, written: Written, loop: Loop, links: PerDocument[WordLinks]) -> None:
    """Write the links of each document that has other output."""
    wanted = loop.workers.hold(loop.bundles.grouped([summary is not None for summary in written.summaries]))
    with Outlet.opened(out) as outlet:
        for unwritten in loop.workers.gather(
            _write, outlet, loop.bundles.held & loop.prepared.texts & links & wanted
        ):
            outlet.finish(unwritten)


def _write(
    outlet: Outlet, bundle: Bundle, texts: Sides[PreparedText], links: WordLinks, wanted: Sequence[bool]
) -> Files:
    links = links.likely()
    sides = zip(texts, (links.source, links.target), strict=True)
    found = bundle.by_document(Boxes(*(offsets_as_read(text, words, words + 1) for text, words in sides)))
    return outlet.write(
        (f"{bitext.name}.{LINKS_EXTENSION}", _table(spans, links.probability[rows]))
        for bitext, (rows, spans) in compress(zip(bundle.documents, found, strict=True), wanted)
    )


def _table(spans: Boxes, probability: Floats) -> Iterator[bytes]:
    yield HEADER
    yield from filled(b"%d\t%d\t%d\t%d\t%.3f\n", *spans.rows().T.tolist(), probability.tolist())
