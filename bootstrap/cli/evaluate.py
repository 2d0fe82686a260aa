"""`simr eval`: score an alignment against gold."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bootstrap.cli.options import EncodingOption, JsonOption, LangsOption
from bootstrap.cli.tables import print_json, print_rows, printable

if TYPE_CHECKING:
    from bootstrap.jobs.evaluate import Scores
    from simr.evaluation import ErrorRange


def evaluate(
    source: Annotated[Path, typer.Argument(help="The source text, or a folder of them.")],
    target: Annotated[Path, typer.Argument(help="Its translation, or a folder of them.")],
    found: Annotated[
        Path,
        typer.Option(
            metavar="PATH", help="What to score: a map, beads, a ladder, a table, a TMX or a folder."
        ),
    ],
    gold: Annotated[
        Path,
        typer.Option(metavar="PATH", help="The truth, in the same forms, or 'lines' for line-aligned texts."),
    ],
    langs: LangsOption = None,
    lines: Annotated[
        bool, typer.Option("--lines", help="Read HTML, DOCX and the like as a run with --lines does.")
    ] = False,
    encoding: EncodingOption = None,
    as_json: JsonOption = False,
) -> None:
    """Score any tool's map or sentence alignment against gold.

    \b
      simr eval guide.ko.txt guide.en.txt --found simr-out --gold guide.beads
      simr eval guide.ko.txt guide.en.txt --found guide.ladder --gold lines
    """
    from bootstrap.documents import read_corpus
    from bootstrap.jobs.evaluate import score_files
    from simr.languages.tags import parse_languages

    languages = parse_languages(langs) if langs else None
    corpus = read_corpus(source, target, languages=languages, encoding=encoding, lines=lines)
    scores = score_files(corpus, found, gold)
    if as_json:
        print_json(_as_json(scores))
    else:
        _print_scores(scores)


def _as_json(scores: Scores) -> dict[str, object]:
    distribution = [row._asdict() for row in scores.map.distribution]
    return {
        "documents": scores.documents,
        "map": scores.map._asdict() | {"distribution": distribution},
        "strict": scores.strict and scores.strict._asdict(),
        "lax": scores.lax and scores.lax._asdict(),
        "notes": scores.notes,
    }


def _print_scores(scores: Scores) -> None:
    errors = scores.map
    documents = f" in {scores.documents} documents" if scores.documents > 1 else ""
    print(f"Error in characters, at {errors.points} true points{documents}:")
    print(f"RMS {errors.rms:.2f}, median {errors.median:.2f}, {errors.within_10:.1%} within 10\n")
    print_rows(
        [
            {"error_range": _range(row), "points": row.points, "share": f"{row.share:.4f}"}
            for row in errors.distribution
        ]
    )
    print()
    for name, score in (("Strict", scores.strict), ("Lax", scores.lax)):
        if score:
            print(f"{name} F1 {score.f1:.3f} (precision {score.precision:.3f}, recall {score.recall:.3f})")
    for note in scores.notes:
        print(printable(note))


def _range(row: ErrorRange) -> str:
    if row.low is None:
        return f"under {row.high}"
    return f"{row.low} or more" if row.high is None else f"{row.low} to {row.high}"
