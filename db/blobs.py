"""Arrays as bytes. These encodings are part of the store's format; docs/store.md spells them out."""

import struct
import zlib

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Floats, Ints
from simr.geometry import BitextMap

MAP_SCALE = 10
CONFIDENCE_SCALE = 10_000

_SHAPE = struct.Struct("<II")


def pack_table(table: Ints) -> bytes:
    """Encode rows of integers. Offsets grow in small steps, so each column is kept as its steps."""
    parts = [_SHAPE.pack(*table.shape)]
    for column in table.T:
        steps = np.diff(column.astype(np.int64), prepend=0)
        unsigned = ((steps << 1) ^ (steps >> 63)).astype("<i8", copy=False).view("<u8")
        width = (int(unsigned.max(initial=0)).bit_length() + 7) // 8
        parts += [bytes([width]), unsigned.view(np.uint8).reshape(-1, 8)[:, :width].T.tobytes()]
    compressor = zlib.compressobj(strategy=zlib.Z_RLE)  # Quicker on such bytes, and no larger.
    return compressor.compress(b"".join(parts)) + compressor.flush()


def unpack_table(blob: bytes) -> Ints:
    data = zlib.decompress(blob)
    rows, columns = _SHAPE.unpack_from(data)
    table = np.empty((rows, columns), dtype=np.int64)
    at = _SHAPE.size
    for column in table.T:
        width = data[at]
        octets = np.zeros((rows, 8), dtype=np.uint8)
        octets[:, :width] = np.frombuffer(data, np.uint8, width * rows, at + 1).reshape(width, rows).T
        unsigned = octets.view("<u8").ravel()
        column[:] = np.cumsum((unsigned >> 1).astype(np.int64) ^ -(unsigned & 1).astype(np.int64))
        at += 1 + width * rows
    return table


def pack_floats(values: Floats) -> bytes:
    return np.asarray(values, dtype="<f8").tobytes()


def unpack_floats(blob: bytes) -> Floats:
    return np.frombuffer(blob, dtype="<f8").astype(float)


def pack_alignment(alignment: Alignment) -> tuple[bytes, bytes, bytes, bytes]:
    """The map, the source segments, the target segments and the beads."""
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
    x, y = unpack_table(points).T
    table = unpack_table(beads)
    return Alignment(
        map=BitextMap(x / MAP_SCALE, y / MAP_SCALE),
        source_segments=unpack_table(source_segments),
        target_segments=unpack_table(target_segments),
        beads=table[:, :4].copy(),
        confidence=table[:, 4] / CONFIDENCE_SCALE,
        moved=table[:, 5].astype(bool),
    )


def _scaled(values: Floats, scale: int) -> Ints:
    return np.rint(np.asarray(values, dtype=float) * scale).astype(np.int64)
