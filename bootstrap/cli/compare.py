"""`simr compare`: two rounds side by side."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from bootstrap.cli.lexicon import entry_row
from bootstrap.cli.options import DEFAULT_STORE, JsonOption, StoreOption
from bootstrap.cli.rounds import round_row
from bootstrap.cli.tables import Row, counted, print_json, print_rows, printable
from simr.errors import SimrError

if TYPE_CHECKING:
    from bootstrap.jobs.compare import ComparedRound, Comparison
    from simr.evaluation import Difference

ENTRIES_SHOWN = 10
MOVES_SHOWN = 5


def compare(
    a: Annotated[str, typer.Argument(help="RUN for a run's chosen round, or RUN:ROUND.")],
    b: Annotated[str, typer.Argument(help="The round to compare with it, likewise.")],
    store: StoreOption = DEFAULT_STORE,
    as_json: JsonOption = False,
) -> None:
    """Show how two rounds differ, in one run or in two.

    \b
      simr compare 1:0 1:3
      simr compare 1 2
    """
    from bootstrap.jobs.compare import compare_rounds
    from db import Store

    first, second = _parse_round(a), _parse_round(b)
    with Store(store) as opened:
        found = compare_rounds(opened, first, second)
    if as_json:
        print_json(_as_json(found))
    else:
        _print(found)


def _parse_round(text: str) -> tuple[int, int | None]:
    match = re.fullmatch(r"(\d{1,18})(?::(\d{1,18}))?", text)
    if not match:
        raise SimrError(f"{text!r} names no round; write RUN or RUN:ROUND, such as 2 or 2:0")
    return int(match[1]), int(match[2]) if match[2] else None


def _side_row(side: ComparedRound) -> Row:
    return {"run": side.run.id, **round_row(side.figures)}


def _as_json(found: Comparison) -> Row:
    return {
        "a": _side_row(found.a),
        "b": _side_row(found.b),
        "settings": [change._asdict() for change in found.settings],
        "gained": [entry_row(entry) for entry in found.gained],
        "lost": [entry_row(entry) for entry in found.lost],
        "reranked": [change._asdict() for change in found.reranked],
        "shared_documents": found.shared_documents,
        "moves": [move._asdict() for move in found.moves],
        "gold": None if found.gold is None else found.gold._asdict(),
    }


def _print(found: Comparison) -> None:
    print_rows([{"": "A", **_side_row(found.a)}, {"": "B", **_side_row(found.b)}])
    print(f"\n{_gold_verdict(found.gold)}")
    print(f"\nSettings that differ: {len(found.settings)}")
    print_rows([{"setting": name, "A": _setting(a), "B": _setting(b)} for name, a, b in found.settings])
    _print_entries("Entries gained in B", [entry_row(entry) for entry in found.gained])
    _print_entries("Entries lost in B", [entry_row(entry) for entry in found.lost])
    _print_entries("Entries re-ranked", [change._asdict() for change in found.reranked])
    _print_moves(found)


def _gold_verdict(gold: Difference | None) -> str:
    if gold is None:
        return "The rounds share no gold, so a difference in error cannot be told from noise."
    size = f"{gold.difference:+.2f} characters of RMS error, 95% interval {gold.low:+.2f} to {gold.high:+.2f}"
    if not gold.exceeds_noise:
        return f"Against gold the difference is within noise ({size})."
    return f"Against gold B is {'better' if gold.difference < 0 else 'worse'}, by more than noise ({size})."


def _setting(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _print_entries(title: str, rows: Sequence[Row]) -> None:
    more = f" (the first {ENTRIES_SHOWN}; --json gives all)" if len(rows) > ENTRIES_SHOWN else ""
    print(f"\n{title}: {len(rows):,}{more}")
    print_rows(rows[:ENTRIES_SHOWN])


def _print_moves(found: Comparison) -> None:
    shared = counted(found.shared_documents, "shared document")
    if not found.shared_documents:
        print("\nThe runs share no document, so their maps cannot be compared.")
    elif not found.moves:
        print(f"\nThe maps agree in {shared}.")
    else:
        print(f"\nWhere the map moved most, in {shared}:")
    for move in found.moves[:MOVES_SHOWN]:
        print(printable(f"{move.document} at {move.offset:,}: {move.distance:,.1f} characters apart"))
        for label, excerpt in (("source", move.source), ("A", move.target_a), ("B", move.target_b)):
            print(f"  {label:6}  {printable(excerpt)}")
