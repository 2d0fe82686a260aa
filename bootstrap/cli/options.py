"""Options that several commands share. Use one as `store: StoreOption = DEFAULT_STORE`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

DEFAULT_STORE = Path("simr.db")
DEFAULT_OUT = Path("simr-out")

StoreOption = Annotated[
    Path, typer.Option("--store", envvar="SIMR_STORE", metavar="FILE", help="The store of runs and lexicons.")
]
LangsOption = Annotated[
    str | None, typer.Option("--langs", metavar="SRC-TGT", help="Source and target language, such as ko-en.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]
EncodingOption = Annotated[
    str | None,
    typer.Option(
        "--encoding", metavar="NAME", help="The input's encoding, such as cp949. Guessed if left out."
    ),
]
FormatOption = Annotated[
    str | None,
    typer.Option("--format", metavar="NAME", help="tsv, csv, xlsx, tbx, omegat, hunalign, muse or gma."),
]

SourceArgument = Annotated[
    Path, typer.Argument(help="A text or a folder of texts; or, alone, a file or folder with both languages.")
]
TargetArgument = Annotated[Path | None, typer.Argument(help="Its translation, or a folder of them.")]
OutOption = Annotated[Path, typer.Option("--out", metavar="DIR", help="Where to write the output.")]
SeedOption = Annotated[
    list[str] | None,
    typer.Option(
        "--seed", metavar="FILE", help="A seed lexicon; repeatable. `none` leaves the built-in one out."
    ),
]
FreshOption = Annotated[bool, typer.Option("--fresh", help="Ignore what other texts taught the store.")]
LinesOption = Annotated[bool, typer.Option("--lines", help="Each line is one segment.")]
NoRefineOption = Annotated[bool, typer.Option("--no-refine", help="Plain SIMR, with no use of boundaries.")]
GoldOption = Annotated[
    Path | None,
    typer.Option(
        "--gold", metavar="PATH", help="A true alignment to measure against, a folder of them, or `lines`."
    ),
]
ProfileOption = Annotated[
    Path | None, typer.Option("--profile", metavar="FILE", help="A language-pair profile.")
]
MinConfidenceOption = Annotated[
    float,
    typer.Option(
        "--min-confidence", metavar="P", help="Export only the pairs that are this sure, from 0 to 1."
    ),
]
AlsoOption = Annotated[
    list[str] | None,
    typer.Option("--also", metavar="FORMAT", help="Also write `moses`, `ladder` or `links`; repeatable."),
]


class PairBy(StrEnum):
    NAME = "name"
    CONTENT = "content"


PairByOption = Annotated[PairBy, typer.Option("--pair-by", help="What pairs the documents of two folders.")]
ResplitOption = Annotated[
    bool, typer.Option("--resplit", help="Cut a memory's or table's long units into sentences.")
]
ForceOption = Annotated[
    bool, typer.Option("--force", help="Write the best guess even for texts that seem unrelated.")
]
AnchorsOption = Annotated[
    Path | None,
    typer.Option("--anchors", metavar="FILE", help="Pairs of text that must be aligned with each other."),
]
JobsOption = Annotated[int | None, typer.Option("--jobs", metavar="N", help="Cores to use. All by default.")]
SchedulerOption = Annotated[
    str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")
]


def checked_word(word: str) -> str:
    """The callback of an argument that is a word or term."""
    if any("\ud800" <= char <= "\udfff" for char in word):
        raise typer.BadParameter("it is not in the terminal's encoding")
    if not any(char.isprintable() and not char.isspace() for char in word):
        raise typer.BadParameter("it is blank")
    return " ".join(word.split())
