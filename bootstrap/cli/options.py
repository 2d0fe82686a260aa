"""Options that several commands share. Use one as `store: StoreOption = DEFAULT_STORE`."""

from pathlib import Path
from typing import Annotated

import typer

DEFAULT_STORE = Path("simr.db")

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


def checked_word(word: str) -> str:
    """The callback of an argument that is a word or term."""
    if any("\ud800" <= char <= "\udfff" for char in word):
        raise typer.BadParameter("it is not in the terminal's encoding")
    if not any(char.isprintable() and not char.isspace() for char in word):
        raise typer.BadParameter("it is blank")
    return " ".join(word.split())
