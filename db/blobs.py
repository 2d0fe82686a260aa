"""Arrays as bytes. These encodings are part of the store's format; docs/store.md spells them out."""

import struct
import zlib
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from simr.alignment import Alignment
from simr.arrays import Flags, Floats, Ints
from simr.geometry import BitextMap

MAP_SCALE = 10
CONFIDENCE_SCALE = 10_000

# Few enough rows to stay in the processor's cache. A longer table is packed a column at a time.
BLOCK_ROWS = 16_384

_SHAPE = struct.Struct("<II")

PackedAlignment = tuple[bytes, bytes, bytes, bytes]
"""The map, the source segments, the target segments and the beads."""


def pack_table(table: Ints) -> bytes:
    """Encode rows of integers. Offsets grow in small steps, so each column is kept as its steps."""
    compressor = zlib.compressobj(strategy=zlib.Z_RLE)  # Quicker on such bytes, and no larger.
    parts = [compressor.compress(_SHAPE.pack(*table.shape))]
    for columns in [table.T] if len(table) <= BLOCK_ROWS else table.T[:, None]:
        parts += map(compressor.compress, _packed_columns(columns))
    return b"".join(parts) + compressor.flush()


def _packed_columns(columns: Ints) -> Iterator[bytes]:
    steps = np.array(columns, dtype=np.int64, order="C")
    steps[:, 1:] -= columns[:, :-1]
    is_negative = steps < 0
    steps <<= 1
    unsigned = np.invert(steps, out=steps, where=is_negative).astype("<i8", copy=False).view("<u8")
    octets = unsigned.view(np.uint8).reshape(*unsigned.shape, 8)
    for column, largest in zip(octets, unsigned.max(axis=1, initial=0).tolist(), strict=True):
        width = (largest.bit_length() + 7) // 8
        yield bytes([width]) + column.T[:width].copy().tobytes()


def unpack_table(blob: bytes) -> Ints:
    _, columns = _byte_planes(blob)
    return np.ascontiguousarray(_steps(columns).cumsum(axis=1).T)


def unpack_blocks(blob: bytes) -> Iterator[Ints]:
    """A table some rows at a time, for a reader who keeps few of them."""
    rows, columns = _byte_planes(blob)
    last = np.zeros((len(columns), 1), dtype=np.int64)
    for start in range(0, rows, BLOCK_ROWS):
        steps = _steps([planes[:, start : start + BLOCK_ROWS] for planes in columns])
        block = last + steps.cumsum(axis=1)
        last = block[:, -1:]
        yield block.T


def _byte_planes(blob: bytes) -> tuple[int, list[NDArray[np.uint8]]]:
    """The number of rows, and for each column its steps' lowest bytes, then their next, and so on."""
    data = zlib.decompress(blob)
    rows, count = _SHAPE.unpack_from(data)
    columns, at = [], _SHAPE.size
    for _ in range(count):
        width = data[at]
        columns.append(np.frombuffer(data, np.uint8, width * rows, at + 1).reshape(width, rows))
        at += 1 + width * rows
    return rows, columns


def _steps(columns: list[NDArray[np.uint8]]) -> Ints:
    octets = np.zeros((len(columns), columns[0].shape[1], 8), dtype=np.uint8)
    for column, planes in enumerate(columns):
        for place, plane in enumerate(planes):
            octets[column, :, place] = plane
    unsigned = octets.view("<u8")[..., 0]
    return (unsigned >> 1).view(np.int64) ^ -(unsigned & 1).view(np.int64)


def pack_floats(values: Floats) -> bytes:
    return np.asarray(values, dtype="<f8").tobytes()


def unpack_floats(blob: bytes) -> Floats:
    return np.frombuffer(blob, dtype="<f8").astype(float)


def pack_alignment(alignment: Alignment) -> PackedAlignment:
    confidence = _scaled(alignment.confidence, CONFIDENCE_SCALE)
    return (
        pack_table(_scaled(alignment.map.points, MAP_SCALE)),
        pack_table(alignment.source_segments),
        pack_table(alignment.target_segments),
        pack_table(np.column_stack([alignment.beads, confidence, alignment.moved])),
    )


def unpack_alignment(
    points: bytes, source_segments: bytes, target_segments: bytes, beads: bytes
) -> Alignment:
    return Alignment(
        unpack_map(points),
        unpack_table(source_segments),
        unpack_table(target_segments),
        *_unpack_beads(beads),
    )


def unpack_map(blob: bytes) -> BitextMap:
    x, y = unpack_table(blob).T
    return BitextMap(x / MAP_SCALE, y / MAP_SCALE)


def _unpack_beads(blob: bytes) -> tuple[Ints, Floats, Flags]:
    """An alignment's `beads`, `confidence` and `moved`."""
    *members, confidence, moved = unpack_table(blob).T
    return np.column_stack(members), confidence / CONFIDENCE_SCALE, moved.astype(bool)


def as_stored(confidence: Floats) -> Floats:
    """Rounded as it comes back from the store."""
    return _scaled(confidence, CONFIDENCE_SCALE) / CONFIDENCE_SCALE


def _scaled(values: Floats, scale: int) -> Ints:
    return np.rint(np.asarray(values, dtype=float) * scale).astype(np.int64)
