"""Which files one aligned document becomes."""

from collections.abc import Collection
from pathlib import Path

from bootstrap.writers.pairs import moses_lines, pair_table, text_pairs, tmx_document
from bootstrap.writers.positions import bead_lines, gap_table, ladder_lines, map_table
from lexicons.atomic import write_bytes
from simr.alignment import Alignment
from simr.bitext import Bitext, Languages
from simr.errors import SimrError

EXTRA_FORMATS = ("moses", "ladder")


def write_alignment(
    out: Path,
    bitext: Bitext,
    alignment: Alignment,
    languages: Languages,
    *,
    min_confidence: float = 0.0,
    extra_formats: Collection[str] = (),
) -> None:
    """Write a document's map, beads, pairs, TMX and gaps into `out`, and any of `EXTRA_FORMATS`.

    `min_confidence` thins only the files that hold text: the others account for every segment.
    """
    if unknown := sorted(set(extra_formats) - set(EXTRA_FORMATS)):
        raise SimrError(f"unknown format {unknown[0]!r}; choose from {', '.join(EXTRA_FORMATS)}")
    pairs = text_pairs(bitext, alignment, min_confidence)
    files = {
        "map.tsv": map_table(alignment.map),
        "beads": bead_lines(alignment),
        "pairs.tsv": pair_table(pairs),
        "tmx": tmx_document(pairs, languages),
        "gaps.tsv": gap_table(alignment),
    }
    if "moses" in extra_formats:
        source, target = languages if languages[0] != languages[1] else ("source", "target")
        files |= {source: moses_lines(pairs.sources), target: moses_lines(pairs.targets)}
    if "ladder" in extra_formats:
        files["ladder"] = ladder_lines(alignment)
    for extension, chunks in files.items():
        write_bytes(out / f"{bitext.name}.{extension}", chunks)
