"""The input files that are in no document."""

from collections import defaultdict
from pathlib import Path
from typing import Literal, NamedTuple

_MAX_LIKE_NOTES = 3


class PassedOver(NamedTuple):
    """A file with no partner, or a pair that cannot be used. `note` says why."""

    name: str
    source: Path | None
    target: Path | None
    status: Literal["unpartnered", "skipped"]
    note: str


def notes_on(passed_over: list[PassedOver]) -> list[str]:
    """A line for each file, or one for all that were passed over for the same cause."""
    alike = defaultdict(list)
    for each in passed_over:
        cause = each.note
        for path in filter(None, (each.source, each.target)):
            cause = cause.replace(str(path), "")
        line = (
            f"Skipped {each.note}"
            if each.status == "skipped"
            else f"No partner: {each.source or each.target}"
        )
        alike[each.status, cause].append(line)
    notes = []
    for lines in alike.values():
        summary = f"{lines[0]} (and {len(lines) - 1:,} more like it; documents.tsv lists them)"
        notes += lines if len(lines) <= _MAX_LIKE_NOTES else [summary]
    return notes
