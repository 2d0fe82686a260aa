"""Pairs in blocks for the search index. A block's signature is a Bloom filter of its runs of bytes.

Bytes serve every script alike: in UTF-8 three of them are one Korean syllable, or three Latin letters.
"""

import json
import zlib
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from bootstrap.exports.concordance.phrases import folded
from bootstrap.exports.pairs import Pairs
from db.search_index import Block
from simr.arrays import Ints
from simr.boxes import Boxes

# Part of every document's stamp in the index. Raise it when blocks, folding or the kinds of pairs change.
LAYOUT = 1
# Characters in a block, about. Larger blocks make a smaller index, of which a search must read more.
BLOCK_SIZE = 50_000
# With 2 ** 17 bits a block's signature is about a quarter full.
SIGNATURE_BITS = 17
# Short runs let short phrases pass blocks over, and long ones tell far more.
RUN_SIZES = (3, 5)

_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)


def blocks_of(pairs: Pairs) -> Iterator[Block]:
    sizes = np.cumsum(pairs.spans.sizes.sum(axis=1))
    starts = np.flatnonzero(np.diff(sizes // BLOCK_SIZE, prepend=-1)).tolist()
    for start, stop in pairwise([*starts, len(sizes)]):
        some = pairs.between(start, stop)
        text = "\n".join([*some.sources, *some.targets])
        bits = np.zeros(2**SIGNATURE_BITS, dtype=bool)
        bits[_hashes(folded(text))] = True
        figures = [
            column.tolist() for column in (some.beads, some.confidence, some.spans.rows(), some.suspect)
        ]
        content = f"{json.dumps([*figures, some.kinds], separators=(',', ':'))}\n{text}"
        yield Block(np.packbits(bits, bitorder="little").tobytes(), zlib.compress(content.encode(), level=1))


def signature_test(key: str) -> Callable[[bytes], bool]:
    """Whether a block with some signature may hold the folded phrase."""
    bits = [divmod(bit, 8) for bit in np.unique(_hashes(key)).tolist()]
    return lambda signature: all(signature[byte] >> bit & 1 for byte, bit in bits)


def pairs_in(content: bytes, document: str, key: str) -> Pairs | None:
    """The block's pairs, unless none holds the folded phrase."""
    figures, text = zlib.decompress(content).decode().split("\n", 1)
    if key not in folded(text):
        return None
    beads, confidence, spans, suspect, kinds = json.loads(figures)
    lines = text.split("\n")
    sources, targets = lines[: len(beads)], lines[len(beads) :]
    return Pairs(
        document,
        np.array(beads),
        sources,
        targets,
        np.array(confidence),
        Boxes.of(np.array(spans)),
        kinds,
        np.array(suspect),
    )


def _hashes(text: str) -> Ints:
    data = text.encode()
    # Eight bytes from each place in the text, read as one number of which a mask keeps the first few.
    windows = np.ndarray(len(data), "<u8", data + bytes(8), strides=1)
    runs = [windows[: max(len(data) - size + 1, 0)] & np.uint64(256**size - 1) for size in RUN_SIZES]
    return (np.concatenate(runs) * _GOLDEN_RATIO >> np.uint64(64 - SIGNATURE_BITS)).view(np.int64)
