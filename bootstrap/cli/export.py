"""`simr export`: the store's pairs in one file."""

from pathlib import Path
from typing import Annotated

import typer

from bootstrap.cli.options import DEFAULT_STORE, LangsOption, StoreOption
from bootstrap.cli.stored_languages import memory_languages
from bootstrap.exports.wording import counted, reasons
from simr.languages.tags import pair_name

RunOption = Annotated[
    int | None, typer.Option("--run", metavar="RUN", help="One run instead of the whole store.")
]


def export(
    file: Annotated[Path, typer.Argument(help="The file to write; its extension names the format.")],
    run: RunOption = None,
    format: Annotated[
        str | None, typer.Option(metavar="NAME", help="tmx, xliff, tsv, xlsx, jsonl, moses or html.")
    ] = None,
    min_confidence: Annotated[
        float | None, typer.Option(min=0, max=1, metavar="P", help="The least confidence, instead of 0.8.")
    ] = None,
    one_to_one: Annotated[
        bool, typer.Option("--one-to-one", help="Only pairs of one sentence on each side.")
    ] = False,
    everything: Annotated[
        bool, typer.Option("--all", help="Keep code, copies, numbers, duplicates and doubtful pairs too.")
    ] = False,
    langs: LangsOption = None,
    store: StoreOption = DEFAULT_STORE,
) -> None:
    """Write the clean translation memory of the store, or of one run.

    \b
      simr export memory.tmx
      simr export side-by-side.html --run 2
    """
    from bootstrap.jobs.export import export_memory
    from db import Store

    with Store(store) as opened:
        languages = memory_languages(opened, langs, run)
        done = export_memory(
            opened,
            file,
            languages,
            run,
            format=format,
            min_confidence=min_confidence,
            one_to_one=one_to_one,
            everything=everything,
        )
    files = " and ".join(map(str, done.files))
    print(f"Wrote {counted(done.pairs, 'pair')} ({pair_name(languages)}) to {files}.")
    if done.left_out:
        print(f"Left out {reasons(done.left_out)}.")
    if done.not_one_to_one:
        print(f"Left out {counted(done.not_one_to_one, 'pair')} with several sentences on a side.")
