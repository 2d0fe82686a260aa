"""Which documents are translations, and what to tell the user of those that are not."""

from collections.abc import Sequence
from typing import NamedTuple

from bootstrap.loop.steps.mapping import Summary
from bootstrap.progress import Progress
from db.records import Status
from simr.errors import UnrelatedTextsError

# From nothing, chains appear within this many rounds if the texts are translations.
ROUNDS_TO_TELL = 3
# More documents of one status than this get one line together.
MAX_NAMED = 3
_HELP = "a few --anchors or a --seed lexicon may help"


class Verdict(NamedTuple):
    """`note` says what was seen of a document that is not aligned."""

    status: Status
    note: str = ""


def verdict_on(summary: Summary, has_learned: bool) -> Verdict:
    """`has_learned` says that the loop has had its chance to find a lexicon in the texts."""
    found = summary.relatedness
    if found.supported:
        return Verdict("aligned")
    if found.contradicted:
        seen = "many of its words are known, and their translations are not where they should be"
    elif found.short:
        seen = "it is short, and few of its words are known to match"
    elif found.plausible:
        seen = f"matching words span {summary.coverage:.0%} of it, but do not confirm its map"
    else:
        seen = "its known words do not match, and no stretch of one text repeats words in step with the other"
    return Verdict("unrelated" if found.is_unrelated(has_learned) else "doubtful", seen)


def announce(verdicts: Sequence[Verdict], names: Sequence[str], force: bool, progress: Progress) -> None:
    """Tell of the documents that are not aligned. Unless forced, refuse if all are unrelated."""
    if not force and all(verdict.status == "unrelated" for verdict in verdicts):
        which = names[0] if len(names) == 1 else f"all {len(names):,} documents, such as {names[0]}"
        raise UnrelatedTextsError(
            f"{which}: the texts do not appear to be translations of each other: {verdicts[0].note}. "
            f"Check the files and --langs. If they are translations, {_HELP}; "
            "--force writes the best guess, and learns nothing from it"
        )
    outcomes = {
        "unrelated": "Its map is written all the same" if force else "It has no output (--force writes one)",
        "doubtful": f"Its map is a guess, and {_HELP}",
    }
    for status, outcome in outcomes.items():
        found = [
            (name, each.note) for name, each in zip(names, verdicts, strict=True) if each.status == status
        ]
        lines = [
            f"{status.capitalize()}: {name}: {note}. {outcome}. It teaches nothing" for name, note in found
        ]
        if len(lines) > MAX_NAMED:
            lines = [f"{lines[0]} (and {len(lines) - 1:,} more; documents.tsv lists them)"]
        for line in lines:
            progress.note(line)
