"""Columns of values as UTF-8, ready for a template."""

from collections.abc import Sequence

import numpy as np

from lexicons.formats.escaping import one_line, xml_texts
from simr.arrays import Floats

_THOUSANDTHS = [b"%.3f" % (count / 1000) for count in range(1001)]


def decimals(shares: Floats) -> list[bytes]:
    """Numbers from 0 to 1, printed to three places."""
    counts = np.rint(np.minimum(np.maximum(shares, 0), 1) * 1000).astype(np.int64)
    return [_THOUSANDTHS[count] for count in counts.tolist()]


def encoded(texts: Sequence[str]) -> list[bytes]:
    return list(map(str.encode, texts))


def xml_cells(texts: Sequence[str]) -> list[bytes]:
    return xml_texts(encoded(texts))


def xml_name(document: str) -> bytes:
    """A document's name, for an element or an attribute."""
    return xml_cells([one_line(document)])[0].replace(b'"', b"&quot;")
