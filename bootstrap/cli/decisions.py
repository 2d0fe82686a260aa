"""`simr lexicon accept`, `reject` and `import`: what the user tells the store."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bootstrap.cli.options import (
    DEFAULT_STORE,
    EncodingOption,
    FormatOption,
    LangsOption,
    StoreOption,
    checked_word,
)
from bootstrap.cli.stored_languages import languages_to_write
from bootstrap.cli.tables import counted, printable
from simr.errors import InputError, SimrError
from simr.languages.tags import pair_name

if TYPE_CHECKING:
    from db.records import Verdict
    from lexicons.entry import WordPair

ROW_NUMBERS_SHOWN = 20

SourceWord = Annotated[str, typer.Argument(callback=checked_word, help="A word or term, in any form.")]
TargetWord = Annotated[str, typer.Argument(callback=checked_word, help="Its translation.")]
UndoOption = Annotated[bool, typer.Option("--undo", help="Take this decision back.")]


def accept(
    source_word: SourceWord,
    target_word: TargetWord,
    undo: UndoOption = False,
    langs: LangsOption = None,
    store: StoreOption = DEFAULT_STORE,
) -> None:
    """Keep a pair for good; later runs rely on it.

    \b
      simr lexicon accept 정부 government
    """
    _decide(store, langs, (source_word, target_word), "accepted", undo)


def reject(
    source_word: SourceWord,
    target_word: TargetWord,
    undo: UndoOption = False,
    langs: LangsOption = None,
    store: StoreOption = DEFAULT_STORE,
) -> None:
    """Ban a pair for good; no later run uses or learns it.

    \b
      simr lexicon reject 유엔 united
    """
    _decide(store, langs, (source_word, target_word), "rejected", undo)


def import_file(
    file: Annotated[Path, typer.Argument(help="A glossary, or a review sheet with marked rows.")],
    undo: Annotated[bool, typer.Option("--undo", help="Take back what importing this file does.")] = False,
    format: FormatOption = None,
    encoding: EncodingOption = None,
    langs: LangsOption = None,
    store: StoreOption = DEFAULT_STORE,
) -> None:
    """Add a glossary to the store, or apply a marked review sheet.

    \b
      simr lexicon import glossary.xlsx --langs ko-en
    """
    from db import Store
    from lexicons.formats import read_lexicon

    languages = languages_to_write(store, langs)
    found = read_lexicon(file, languages, format=format, encoding=encoding)
    if not found.pairs and not found.decisions:
        raise InputError(file, "holds no word pairs")
    if found.is_review and not found.decisions:
        raise InputError(
            file, "has no mark in its decision column; add y or n, or remove the column to import every row"
        )
    accepted = [pair for pair, decision in found.decisions.items() if decision == "accept"]
    rejected = [pair for pair, decision in found.decisions.items() if decision == "reject"]
    # An unmarked row of a review sheet is one that nobody has vouched for.
    pairs = [] if found.is_review else found.pairs
    with Store(store, create=not undo) as opened:
        apply = opened.withdraw_pairs if undo else opened.import_pairs
        changed = apply(languages, pairs, accepted=accepted, rejected=rejected)

    if undo:
        taken = counted(changed, "decision" if found.is_review else "imported pair")
        print(f"Took back {taken} ({pair_name(languages)}).")
    elif found.is_review:
        unmarked = counted(len(found.pairs) - len(accepted), "unmarked row")
        print(f"Accepted {len(accepted):,} and rejected {len(rejected):,}; passed over {unmarked}.")
    else:
        print(f"Imported {counted(len(pairs), 'pair')} ({pair_name(languages)}), {changed:,} of them new.")
        if rejected:
            print(
                f"Recorded {counted(len(rejected), 'pair')} with a forbidden or deprecated term as rejected."
            )
    for note in found.notes:
        print(printable(note))
    if found.swapped:
        print(f"The file has {languages[1]} before {languages[0]}, so its columns were swapped.")
    if found.unreadable:
        numbers = ", ".join(map(str, found.unreadable[:ROW_NUMBERS_SHOWN]))
        more = ", …" if len(found.unreadable) > ROW_NUMBERS_SHOWN else ""
        print(f"Could not read {counted(len(found.unreadable), 'row')}: {numbers}{more}")


def _decide(path: Path, langs: str | None, typed: WordPair, verdict: Verdict, undo: bool) -> None:
    from db import Store

    languages = languages_to_write(path, langs)
    with Store(path, create=not undo) as store:
        pair = store.identify(languages, typed)
        name = printable(f"{pair[0]} = {pair[1]} ({pair_name(languages)})")
        if undo and store.verdict(languages, pair) != verdict:
            raise SimrError(f"{name} is not {verdict}, so there is nothing to undo")
        store.decide(languages, pair, None if undo else verdict)
    print(f"{name} is no longer {verdict}." if undo else f"{verdict.capitalize()} {name}.")
