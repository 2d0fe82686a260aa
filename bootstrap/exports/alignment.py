"""Which files one aligned document becomes."""

from collections.abc import Collection, Iterable, Iterator

from bootstrap.exports.formats import tmx
from bootstrap.exports.formats.lines import moses_extensions, moses_lines
from bootstrap.exports.formats.positions import bead_lines, gap_table, ladder_lines, map_table
from bootstrap.exports.formats.tables import pair_table
from bootstrap.exports.pairs import Pairs
from simr.alignment import Alignment
from simr.bitext import Bitext, Languages
from simr.errors import SimrError

EXTRA_FORMATS = ("moses", "ladder", "links")
# Written by `links.py`, once the words have been aligned.
LINKS_EXTENSION = "links.tsv"


def alignment_files(
    bitext: Bitext,
    alignment: Alignment,
    languages: Languages,
    pairs: Pairs,
    *,
    min_confidence: float = 0.0,
    extra_formats: Collection[str] = (),
) -> Iterator[tuple[str, Iterable[bytes]]]:
    """The name and content of a document's map, beads, pairs, TMX and gaps, and of the extra formats.

    `min_confidence` thins only the files that hold text: the others account for every segment.
    """
    pairs = pairs.where(pairs.confidence >= min_confidence)
    contents = [
        map_table(alignment.map),
        bead_lines(alignment),
        pair_table(pairs),
        tmx.one_document(pairs, languages),
        gap_table(bitext, alignment),
    ]
    if "moses" in extra_formats:
        contents += [moses_lines(pairs.sources), moses_lines(pairs.targets)]
    if "ladder" in extra_formats:
        contents.append(ladder_lines(alignment))
    own = [extension for extension in extensions(languages, extra_formats) if extension != LINKS_EXTENSION]
    for extension, chunks in zip(own, contents, strict=True):
        yield f"{bitext.name}.{extension}", chunks


def extensions(languages: Languages, extra_formats: Collection[str]) -> list[str]:
    """What follows a document's name in each of its files."""
    if unknown := sorted(set(extra_formats) - set(EXTRA_FORMATS)):
        raise SimrError(f"unknown format {unknown[0]!r}; --also takes {', '.join(EXTRA_FORMATS)}")
    found = ["map.tsv", "beads", "pairs.tsv", "tmx", "gaps.tsv"]
    if "moses" in extra_formats:
        found += moses_extensions(languages)
    if "ladder" in extra_formats:
        found.append("ladder")
    if "links" in extra_formats:
        found.append(LINKS_EXTENSION)
    return found
