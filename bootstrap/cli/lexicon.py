"""`simr lexicon list` and `export`: the same entries, on the screen or in a file."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bootstrap.cli.options import DEFAULT_STORE, FormatOption, JsonOption, LangsOption, StoreOption
from bootstrap.cli.stored_languages import languages_to_read
from bootstrap.cli.tables import Row, counted, print_rows
from simr.errors import SimrError
from simr.languages.tags import pair_name

if TYPE_CHECKING:
    from db import Store
    from lexicons.entry import Entry
    from simr.bitext import Languages


class Origin(StrEnum):
    learned = "learned"
    seed = "seed"
    imported = "imported"
    accepted = "accepted"


class Kind(StrEnum):
    word = "word"
    term = "term"
    name = "name"
    function = "function"


# Translators' tools mark every entry of these in the text, which for function words is only clutter.
GLOSSARY_FORMATS = ("tbx", "omegat")

KindOption = Annotated[list[Kind] | None, typer.Option(help="Only entries of this kind; repeatable.")]
MinScoreOption = Annotated[
    float | None,
    typer.Option(min=0, max=1, metavar="SCORE", help="Cut off here instead of at the usual score."),
]
OriginOption = Annotated[Origin | None, typer.Option(help="Only entries of this origin.")]
RunOption = Annotated[
    int | None, typer.Option("--run", metavar="RUN", help="One run's lexicon instead of the whole store's.")
]
RoundOption = Annotated[
    int | None,
    typer.Option("--round", metavar="N", help="This round, of --run or else of the latest run."),
]


def list_entries(
    min_score: MinScoreOption = None,
    origin: OriginOption = None,
    kind: KindOption = None,
    run: RunOption = None,
    round: RoundOption = None,
    langs: LangsOption = None,
    store: StoreOption = DEFAULT_STORE,
    as_json: JsonOption = False,
) -> None:
    """Show the lexicon, best entries first.

    \b
      simr lexicon list --min-score 0.5
      simr lexicon list --kind term
    """
    from db import Store

    with Store(store) as opened:
        _, entries = _read(opened, langs, run, round)
    rows = [entry_row(entry) for entry in _filtered(entries, min_score, origin, kind)]
    print_rows(rows, as_json=as_json)
    if not rows and not as_json:
        print("No entries match.")


def export(
    file: Annotated[Path, typer.Argument(help="The file to write; its extension names the format.")],
    format: FormatOption = None,
    review: Annotated[
        bool, typer.Option("--review", help="Add a column to mark with y or n, for `simr lexicon import`.")
    ] = False,
    min_score: MinScoreOption = None,
    origin: OriginOption = None,
    kind: KindOption = None,
    run: RunOption = None,
    round: RoundOption = None,
    langs: LangsOption = None,
    store: StoreOption = DEFAULT_STORE,
) -> None:
    """Write the lexicon to a file.

    \b
      simr lexicon export glossary.tbx
      simr lexicon export review.xlsx --review
    """
    from bootstrap.exports.glossary import first_examples
    from db import Store
    from lexicons.formats.writing import chosen_format, write_lexicon

    with Store(store) as opened:
        languages, entries = _read(opened, langs, run, round)
        opened.refuse_as_output(file)
        format = chosen_format(file, format)
        if not kind and format in GLOSSARY_FORMATS:
            kind = [Kind.word, Kind.term, Kind.name]
        entries = _filtered(entries, min_score, origin, kind)
        examples = first_examples(opened, languages, entries) if format == "tbx" else None
    written = write_lexicon(file, entries, languages, format=format, review=review, examples=examples)
    print(f"Wrote {counted(written, 'entry', 'entries')} ({pair_name(languages)}) to {file}.")
    if written < len(entries):
        print(f"Left out {len(entries) - written:,} that this format cannot hold.")


def entry_row(entry: Entry) -> Row:
    return {
        "source": entry.source,
        "target": entry.target,
        "score": round(entry.score, 4),
        "origin": entry.origin,
        "links": entry.links,
        "p_target": round(entry.p_target, 4),
        "p_source": round(entry.p_source, 4),
        "run": entry.run,
        "round": entry.round,
        "kind": entry.kind,
    }


def _read(
    store: Store, langs: str | None, run: int | None, round: int | None
) -> tuple[Languages, list[Entry]]:
    from db.counted_runs import is_mirrored

    languages = (
        store.run(run).languages if run is not None and langs is None else languages_to_read(store, langs)
    )
    if run is None and round is not None:
        runs = [each.id for each in store.runs() if is_mirrored(each.languages, languages) is not None]
        if not runs:
            raise SimrError(f"--round needs a run, and the store has none for {pair_name(languages)}")
        run = runs[-1]
    return languages, store.lexicon(languages, run, round)


def _filtered(
    entries: list[Entry], min_score: float | None, origin: Origin | None, kinds: list[Kind] | None
) -> list[Entry]:
    return [
        entry
        for entry in entries
        if (entry.listed if min_score is None else entry.is_term and entry.score >= min_score)
        and origin in (None, entry.origin)
        and (not kinds or entry.kind in kinds)
    ]
