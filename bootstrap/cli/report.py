"""`simr report`: a run's report, written again from the store."""

from typing import Annotated

import typer

from bootstrap.cli.options import DEFAULT_OUT, DEFAULT_STORE, OutOption, StoreOption
from simr.errors import InputError


def report(
    run: Annotated[
        int | None, typer.Argument(help="A run's number. Left out, the latest finished run.")
    ] = None,
    store: StoreOption = DEFAULT_STORE,
    out: OutOption = DEFAULT_OUT,
) -> None:
    """Write a run's report.html again, from the store.

    \b
      simr report
      simr report 2 --out second
    """
    from bootstrap.report import write_report
    from db import Store

    path = out / "report.html"
    with Store(store) as opened:
        if run is None:
            run = max((each.id for each in opened.runs() if each.finished), default=None)
        if run is None:
            raise InputError(store, "the store holds no finished run; `simr run` makes one")
        write_report(opened, run, path)
    print(f"Wrote the report of run {run}. Open {path}")
