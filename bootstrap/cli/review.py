"""`simr review`: correct the store's pairs and entries in a browser."""

from typing import Annotated

import typer

from bootstrap.cli.options import DEFAULT_STORE, LangsOption, StoreOption
from bootstrap.cli.stored_languages import memory_languages


def review(
    store: StoreOption = DEFAULT_STORE,
    langs: LangsOption = None,
    run: Annotated[
        int | None, typer.Option("--run", metavar="N", help="Only this run's documents. All by default.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Correct pairs and entries in a browser. Later runs and exports keep the corrections.

    \b
      simr review
      simr review --run 2 --no-browser
    """
    import threading
    import webbrowser

    from bootstrap.jobs.review import serve_review
    from db import Store

    def announce(address: str) -> None:
        print(f"Reviewing {store} at {address}", flush=True)
        print("Every change is saved at once. Press Ctrl+C to stop.", flush=True)
        if not no_browser:
            # Opening some browsers does not return until they close.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    with Store(store) as opened:
        serve_review(opened, memory_languages(opened, langs, run), run, announce)
