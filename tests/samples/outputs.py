"""A document's output files, written without running the loop."""

from bootstrap.exports.alignment import alignment_files
from bootstrap.exports.pairs import pairs_of
from lexicons.atomic import write_bytes


def write_alignment(out, bitext, alignment, languages, **options):
    pairs = pairs_of(bitext, alignment, languages)
    for name, chunks in alignment_files(bitext, alignment, languages, pairs, **options):
        write_bytes(out / name, chunks)
