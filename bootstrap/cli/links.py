"""`simr links`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from bootstrap.cli import options
from bootstrap.cli.display import display
from bootstrap.settings import Settings
from lexicons.word_alignment import Symmetrisation
from simr.errors import InputError


def links(
    source: Annotated[Path, typer.Argument(help="Tokenised lines; or, alone, lines of `source ||| target`.")],
    target: Annotated[Path | None, typer.Argument(help="Their translations, line for line.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Where to write the links. Printed if left out.")
    ] = None,
    symmetrise: Annotated[
        Symmetrisation, typer.Option(help="How the two directions are made one.")
    ] = Symmetrisation.AGREEMENT,
    langs: options.LangsOption = None,
    store: options.StoreOption = options.DEFAULT_STORE,
    seed: options.SeedOption = None,
    encoding: options.EncodingOption = None,
    jobs: options.JobsOption = None,
) -> None:
    """Link the words of tokenised lines, as `i-j` from 0. The store is not changed.

    \b
      simr links corpus.ko corpus.en --out corpus.links
    """
    from bootstrap.jobs.links import link_lines
    from lexicons.atomic import write_text

    for path in filter(None, (source, target, store, *map(Path, seed or ()))):
        if out is not None and out.is_file() and path.is_file() and out.samefile(path):
            raise InputError(out, "is an input, and the links would replace it; choose another --out")
    if out is not None and out.is_dir():
        raise InputError(out, "is a folder, but --out names a file here")
    settings = Settings(langs=langs, store=store, seeds=seed or (), encoding=encoding, jobs=jobs)
    with display(aside=True) as progress:
        lines = link_lines(source, target, symmetrise, settings, progress)
    if out is None:
        sys.stdout.writelines(lines)
    else:
        write_text(out, lines)
