"""`simr lexicon lookup`: one word's translations, with passages that show them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

from bootstrap.cli.display import Display
from bootstrap.cli.lexicon import entry_row
from bootstrap.cli.options import DEFAULT_STORE, JsonOption, LangsOption, StoreOption, checked_word
from bootstrap.cli.stored_languages import languages_to_read
from bootstrap.cli.tables import Row, counted, highlighted, print_json, printable
from simr.languages.tags import pair_name

if TYPE_CHECKING:
    from db import Store
    from db.records import Article, Example

FORMS_SHOWN = 12


def lookup(
    word: Annotated[str, typer.Argument(callback=checked_word, help="In either language and any form.")],
    langs: LangsOption = None,
    store: StoreOption = DEFAULT_STORE,
    as_json: JsonOption = False,
) -> None:
    """Show a word's translations, with examples from the texts.

    \b
      simr lexicon lookup 학교에서
    """
    from db import Store

    with Store(store) as opened:
        languages = languages_to_read(opened, langs)
        articles = opened.look_up(languages, word)
        for article in articles:
            _add_examples(opened, article)
        known = any(article.match != "prefix" for article in articles)
        near = [] if known else opened.near_words(languages, word)
    if as_json:
        print_json({"query": word, "words": [_article_json(article) for article in articles], "near": near})
        return
    if not known:
        print(f"{printable(word)} is not in the lexicon{' in that form' if articles else ''}.")
    if near:
        print(printable(f"Near words: {', '.join(near)}"))
    for number, article in enumerate(articles):
        if number or not known:
            print()
        _print_article(article, word)


def _add_examples(store: Store, article: Article) -> None:
    """The user's own pairs have no links until the next run, but the texts may well hold them."""
    for entry, examples in article.translations:
        if not examples:
            from bootstrap.jobs.search import examples_of
            from db.lookup import EXAMPLES_SHOWN

            progress = Display(aside=True)
            examples += examples_of(
                store, article.languages, (entry.source, entry.target), EXAMPLES_SHOWN, progress
            )
            progress.status("")


def _print_article(article: Article, query: str) -> None:
    how = {"word": "", "form": f", of which {query} is a form", "prefix": f", with which {query} begins"}
    print(printable(f"{article.word} ({pair_name(article.languages)}){how[article.match]}"))
    if article.forms:
        more = ", …" if len(article.forms) > FORMS_SHOWN else ""
        print(printable(f"  forms: {', '.join(article.forms[:FORMS_SHOWN])}{more}"))
    for rank, (entry, examples) in enumerate(article.translations, start=1):
        facts = f"score {entry.score:.2f}, {counted(entry.links, 'link')}, {entry.origin}"
        facts += {"name": ", a name", "function": ", a function word"}.get(entry.kind, "")
        print(f"  {rank}. {printable(entry.target)}  ({facts}{'' if entry.listed else ', not listed'})")
        for example in examples:
            print(f"     - {highlighted(example.source)}")
            print(f"       {highlighted(example.target)}  ({printable(example.document)})")


def _article_json(article: Article) -> Row:
    return {
        "word": article.word,
        "language": article.languages[0],
        "match": article.match,
        "forms": article.forms,
        "translations": [
            {**entry_row(entry), "listed": entry.listed, "examples": list(map(_example_json, examples))}
            for entry, examples in article.translations
        ],
    }


def _example_json(example: Example) -> Row:
    return {
        "document": example.document,
        "source": example.source._asdict(),
        "target": example.target._asdict(),
    }
