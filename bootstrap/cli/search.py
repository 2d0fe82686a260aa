"""`simr search`: the stored pairs that hold a phrase."""

from __future__ import annotations

import sys
from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from bootstrap.cli.display import Display
from bootstrap.cli.export import RunOption
from bootstrap.cli.options import DEFAULT_STORE, JsonOption, LangsOption, StoreOption, checked_word
from bootstrap.cli.stored_languages import memory_languages
from bootstrap.cli.tables import Row, highlighted, print_json, printable
from bootstrap.exports.wording import counted, reasons

if TYPE_CHECKING:
    from bootstrap.exports.kinds import Kind
    from bootstrap.jobs.search import Hit

# A doubtful pair is shown as such, since it may be the only place where the phrase was translated.
SHOWN_KINDS = ("translation", "doubtful")


def search(
    phrase: Annotated[
        str,
        typer.Argument(callback=checked_word, help="A word, part of one or a phrase, in either language."),
    ],
    limit: Annotated[
        int, typer.Option(min=0, metavar="N", help="Show this many pairs at most; 0 for no limit.")
    ] = 20,
    everything: Annotated[bool, typer.Option("--all", help="Show code, copies and duplicates too.")] = False,
    run: RunOption = None,
    langs: LangsOption = None,
    store: StoreOption = DEFAULT_STORE,
    as_json: JsonOption = False,
) -> None:
    """Show the stored pairs that hold a phrase.

    \b
      simr search "event handler"
      simr search 학교 --limit 100
    """
    from bootstrap.jobs.search import search
    from db import Store

    hits: list[Hit] = []
    hidden: Counter[Kind] = Counter()
    progress, has_more = Display(aside=True), False
    with Store(store) as opened:
        for hit in search(opened, memory_languages(opened, langs, run), phrase, run, progress):
            if not everything and hit.kind not in SHOWN_KINDS:
                hidden[hit.kind] += 1
            elif has_more := 0 < limit == len(hits):
                break
            else:
                hits.append(hit)
    progress.status("")

    if as_json:
        print_json(list(map(_hit_json, hits)))
    else:
        print("".join(map(_hit_lines, hits)), end="")
    if has_more:
        closing = f"The first {counted(limit, 'pair')}; --limit shows more."
    else:
        closing = f"{counted(len(hits), 'pair')} found." if hits else "No pair found."
        closing += f" Not shown without --all: {reasons(hidden)}." if hidden else ""
    print(closing, file=sys.stderr if as_json else sys.stdout)


def _hit_lines(hit: Hit) -> str:
    remark = "" if hit.kind == "translation" else f", {hit.kind}"
    heading = f"{printable(hit.document)} (run {hit.run}, confidence {hit.confidence:.2f}{remark})"
    return f"{heading}\n  {highlighted(hit.source)}\n  {highlighted(hit.target)}\n"


def _hit_json(hit: Hit) -> Row:
    offsets = dict(
        zip(("source_start", "source_end", "target_start", "target_end"), hit.offsets, strict=True)
    )
    texts = {"source": hit.source.text, "target": hit.target.text, "confidence": round(hit.confidence, 3)}
    return texts | offsets | {"kind": hit.kind, "document": hit.document, "run": hit.run}
