"""NAME.links.tsv: a document's word links."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from bootstrap.exports.folder import Written
from bootstrap.loop.round import Loop
from bootstrap.loop.steps.linking import Linked
from lexicons.atomic import write_text
from lexicons.word_alignment.inference import WordLinks
from lexicons.word_alignment.sentences import offsets_as_read
from simr.axes.text import PreparedText
from simr.bitext import Sides

HEADER = "source_start\tsource_end\ttarget_start\ttarget_end\tprobability\n"


def write_links(out: Path, names: Sequence[str], written: Written, loop: Loop, linked: Linked) -> None:
    """Write the links of each named document that has other output."""
    tables = loop.workers.gather(_table, None, loop.prepared.texts & linked.links)
    for name, summary, table in zip(names, written.summaries, tables, strict=True):
        if summary is not None:
            write_text(out / f"{name}.links.tsv", [HEADER, table])


def _table(_: None, texts: Sides[PreparedText], links: WordLinks) -> str:
    links = links.likely()
    sides = zip(texts, (links.source, links.target), strict=True)
    offsets = np.hstack([offsets_as_read(text, words, words + 1) for text, words in sides])
    return "".join(
        "{}\t{}\t{}\t{}\t{:.3f}\n".format(*row, probability)
        for row, probability in zip(offsets.tolist(), links.probability.tolist(), strict=True)
    )
