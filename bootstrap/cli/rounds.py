"""`simr rounds`: the store's runs, one run's rounds, and removing a run."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from bootstrap.cli.options import DEFAULT_STORE, JsonOption, StoreOption
from bootstrap.cli.tables import Row, counted, print_json, print_rows
from simr.errors import SimrError
from simr.languages.tags import pair_name

if TYPE_CHECKING:
    from db import Round, Run, Store


def rounds(
    run: Annotated[int | None, typer.Argument(help="A run's number. Left out, the runs are listed.")] = None,
    remove: Annotated[
        bool, typer.Option("--remove", help="Remove the run, with all that it taught.")
    ] = False,
    store: StoreOption = DEFAULT_STORE,
    as_json: JsonOption = False,
) -> None:
    """List the runs, or show or remove one.

    \b
      simr rounds
      simr rounds 1
    """
    from db import Store

    if remove and run is None:
        raise SimrError("name the run to remove, as in `simr rounds 2 --remove`")
    with Store(store) as opened:
        if run is None:
            _show_runs(opened, as_json)
        elif remove:
            _remove(opened, run, as_json)
        else:
            _show_rounds(opened, opened.run(run), as_json)


def round_row(figures: Round) -> Row:
    row = asdict(figures)
    return {"round": row.pop("number"), **row}


def _show_runs(store: Store, as_json: bool) -> None:
    rows = []
    for run in store.runs():
        stored = store.rounds(run.id)
        chosen = next((figures for figures in stored if figures.number == run.chosen), None)
        row = {
            "run": run.id,
            "languages": pair_name(run.languages),
            "started": run.started,
            "documents": run.documents,
            "first_document": next((document.name for document in store.documents(run.id)), None),
            "rounds": len(stored),
            "chosen": run.chosen,
            "entries": chosen and chosen.entries,
            "stop_reason": run.stop_reason or "unfinished",
        }
        details = {"finished": run.finished, "version": run.version, "settings": run.settings}
        rows.append(row | details if as_json else row)
    print_rows(rows, as_json=as_json)
    if not rows and not as_json:
        print("The store holds no runs.")


def _show_rounds(store: Store, run: Run, as_json: bool) -> None:
    if not as_json:
        size = counted(run.documents, "document")
        print(f"Run {run.id} ({pair_name(run.languages)}, {size}): {run.stop_reason or 'unfinished'}")
    rows = [
        {**round_row(figures), "chosen": figures.number == run.chosen} for figures in store.rounds(run.id)
    ]
    print_rows(rows, as_json=as_json)


def _remove(store: Store, run: int, as_json: bool) -> None:
    store.remove_run(run)
    if as_json:
        print_json({"removed": run})
    else:
        print(f"Removed run {run} and all that it taught.")
