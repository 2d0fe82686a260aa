"""Progress on the terminal: notes, a row per round, and a status line while work goes on."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from bootstrap.cli.tables import printable
from bootstrap.progress import Progress
from db.records import Round

_HEADER = "round  entries  gained    lost  coverage  est. error  gold error  seconds"


class Display(Progress):
    def __init__(self, aside: bool) -> None:
        self._stream = sys.stderr if aside else sys.stdout
        self._task = ""
        self._has_header = False

    def note(self, message: str) -> None:
        self._print(printable(message))

    def working(self, task: str) -> None:
        self._task = task
        self.status(f"{task}...")

    def advanced(self, done: int, total: int) -> None:
        if total > 1:
            self.status(f"{self._task}... {done:,}/{total:,}")

    def round_ended(self, figures: Round) -> None:
        if not self._has_header:
            self._print(_HEADER)
            self._has_header = True
        gold = "-" if figures.gold_rms is None else f"{figures.gold_rms:.1f}"
        self._print(
            f"{figures.number:5}{figures.entries:9,}{figures.gained:8,}{figures.lost:8,}{figures.coverage:10.0%}"
            f"{figures.estimated_error:12.1f}{gold:>12}{figures.seconds:9.1f}"
        )

    def status(self, text: str) -> None:
        """Overwrite the status line. A log gets none, since it cannot be overwritten there."""
        if sys.stderr.isatty():
            print(f"\r{text}\x1b[K", end="", file=sys.stderr, flush=True)

    def _print(self, line: str) -> None:
        self.status("")
        print(line, file=self._stream, flush=True)


@contextmanager
def display(*, aside: bool = False) -> Iterator[Display]:
    """A display that also says when kernels are being compiled. `aside` leaves standard output to JSON."""
    from simr.kernel import before_compiling

    shown = Display(aside)

    @cache
    def announce_once() -> None:
        shown.status("")
        print("Compiling kernels. This happens once, and takes up to a minute.", file=sys.stderr)

    before_compiling.append(announce_once)
    try:
        yield shown
    finally:
        before_compiling.remove(announce_once)
        shown.status("")
