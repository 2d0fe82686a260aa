"""The `simr` command.

Each command is a plain function in a sibling module, registered here. Those modules import the
library inside their functions, so that `simr --help` loads none of it.
"""

import atexit
import gc
import io
import os
import sys
from copy import copy
from typing import Annotated, NoReturn

import typer

from bootstrap.allocator import keep_little_free_memory
from bootstrap.cli import (
    compare,
    decisions,
    evaluate,
    export,
    lexicon,
    links,
    lookup,
    report,
    review,
    rounds,
    run,
    search,
    tune,
)
from simr.errors import SimrError, UnrelatedTextsError

UNUSABLE_INPUT = 2
UNRELATED_TEXTS = 3
INTERRUPTED = 130
OUT_OF_MEMORY = "out of memory; cut the longest text into several files, or try --jobs 1. The store is sound"

# New objects between garbage collections. At Python's usual 700, loading a lexicon is largely collecting.
GC_THRESHOLD = 1_000_000
# How long a thread that comes out of a kernel waits for one that runs Python. Usually it is ten times this.
SWITCH_SECONDS = 0.0005

# Plain help appears at once; the boxed kind triples the time and breaks the lines meant for copying.
app = typer.Typer(
    add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False
)
app.command("demo")(run.demo)
app.command("run")(run.run)
app.command("map")(run.map_once)
app.command("links")(links.links)
app.command("export")(export.export)
app.command("search")(search.search)
app.command("review")(review.review)
app.command("rounds")(rounds.rounds)
app.command("compare")(compare.compare)
app.command("report")(report.report)
app.command("eval")(evaluate.evaluate)
app.command("tune")(tune.tune)

lexicon_app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
lexicon_app.command("list")(lexicon.list_entries)
lexicon_app.command()(lookup.lookup)
lexicon_app.command()(decisions.accept)
lexicon_app.command()(decisions.reject)
lexicon_app.command("import")(decisions.import_file)
lexicon_app.command()(lexicon.export)
app.add_typer(
    lexicon_app,
    name="lexicon",
    help="Read, correct and exchange the lexicon.\n\n\b\n  simr lexicon lookup school",
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"simr {version('simr-bootstrap')}")
        raise typer.Exit


@app.callback()
def _simr(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Align a text with its translation, and learn a translation lexicon from the two.

    \b
      simr demo
      simr run guide.ko.txt guide.en.txt
    """


def main() -> None:
    """Run the command line, turning each expected failure into a message and an exit status."""
    gc.set_threshold(GC_THRESHOLD)
    sys.setswitchinterval(SWITCH_SECONDS)
    atexit.register(gc.freeze)  # Collecting numba's objects on the way out would take half a second.
    # No product of matrices here is large, and OpenBLAS's idle threads spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    keep_little_free_memory()
    _write_utf8()
    try:
        try:
            _app_for(sys.argv[1:2])(prog_name="simr")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain when it flushes again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except UnrelatedTextsError as error:
        _fail(str(error), UNRELATED_TEXTS)
    except SimrError as error:
        _fail(str(error), UNUSABLE_INPUT)
    except MemoryError:
        _fail(OUT_OF_MEMORY, UNUSABLE_INPUT)
    except OSError as error:
        cause = error.strerror or str(error)
        _fail(f"{error.filename}: {cause}" if error.filename else cause, UNUSABLE_INPUT)
    except (KeyboardInterrupt, SystemExit) as ending:
        if isinstance(ending, SystemExit) and ending.code != INTERRUPTED:
            raise
        # All is closed by now, and an ordinary exit would wait for threads that are still at work.
        os._exit(INTERRUPTED)


def _app_for(names: list[str]) -> typer.Typer:
    """Typer builds the options of every command at each start, so it is shown only one that is named."""
    named = [each for each in app.registered_commands if each.name in names]
    if not named:
        return app
    narrowed = copy(app)
    narrowed.registered_commands, narrowed.registered_groups = named, []
    return narrowed


def _write_utf8() -> None:
    """Words of any script must survive a pipe, whatever the locale."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _fail(message: str, status: int) -> NoReturn:
    print(f"simr: {message}", file=sys.stderr)
    sys.exit(status)
