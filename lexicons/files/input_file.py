"""A file that is being read."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from lexicons.files.decoding import decode
from lexicons.files.limits import read_bytes
from lexicons.files.notes import Notes
from simr.errors import InputError


@dataclass(frozen=True)
class InputFile:
    """Its bytes are read once, so it may be a pipe. `languages` and `encoding` guide `decode`."""

    path: Path
    languages: tuple[str, ...] = ()
    encoding: str | None = None
    notes: Notes = field(default_factory=Notes)

    @cached_property
    def data(self) -> bytes:
        return read_bytes(self.path)

    @cached_property
    def text(self) -> str:
        return self.decoded(None)

    def decoded(self, declared: str | None) -> str:
        return decode(
            self.data, self.path, languages=self.languages, encoding=self.encoding, declared=declared
        )

    def note(self, what: str, which: int | Sequence[object]) -> None:
        self.notes.add(self.path, what, which)

    def refusal(self, cause: str) -> InputError:
        return InputError(self.path, cause)
