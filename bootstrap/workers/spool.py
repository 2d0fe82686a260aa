"""Documents' values waiting on disk, so that memory follows the largest document and not the corpus."""

import pickle
import tempfile
import threading
import weakref
from collections.abc import Iterable, Sequence
from typing import Any

from bootstrap.workers import Value

DOCUMENTS_IN_MEMORY = 2


class Pickled(bytes):
    """A value on its way between a spool and another process, which need not be opened in between."""

    @classmethod
    def of(cls, value: object) -> "Pickled":
        return value if isinstance(value, cls) else cls(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))


def opened(value: Any) -> Any:
    return pickle.loads(value) if isinstance(value, Pickled) else value


class Spool(Sequence[Value]):
    """One value per document, in a nameless temporary file that goes when the spool does."""

    def __init__(self, values: Iterable[Value]) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._lock = threading.Lock()
        self._at_hand: list[object] = []
        self._ends = [0]
        for value in values:
            if len(self._at_hand) < DOCUMENTS_IN_MEMORY:
                self._at_hand.append(opened(value))
            else:
                self._ends.append(self._ends[-1] + self._file.write(Pickled.of(value)))

    def __len__(self) -> int:
        return len(self._at_hand) + len(self._ends) - 1

    def __getitem__(self, document: Any) -> Any:
        places = range(len(self))[document]
        return (
            [self[place] for place in places] if isinstance(places, range) else opened(self.as_kept(places))
        )

    def as_kept(self, document: int) -> object:
        """The document's value, still pickled if it was on disk."""
        if document < len(self._at_hand):
            return self._at_hand[document]
        place = document - len(self._at_hand)
        with self._lock:
            self._file.seek(self._ends[place])
            return Pickled(self._file.read(self._ends[place + 1] - self._ends[place]))

    def size(self, document: int) -> int:
        """The bytes that the document's value takes on disk."""
        place = document - len(self._at_hand)
        return self._ends[place + 1] - self._ends[place] if place >= 0 else 0
