"""`simr tune`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from bootstrap.cli import options
from bootstrap.cli.display import display
from bootstrap.cli.options import DEFAULT_STORE
from bootstrap.cli.tables import print_rows
from bootstrap.settings import Settings


def tune(
    source: options.SourceArgument,
    gold: Annotated[
        Path, typer.Option(metavar="PATH", help="The true alignment, a folder of them, or `lines`.")
    ],
    save: Annotated[Path, typer.Option(metavar="FILE", help="The profile to write.")],
    target: options.TargetArgument = None,
    langs: options.LangsOption = None,
    store: options.StoreOption = DEFAULT_STORE,
    seed: options.SeedOption = None,
    fresh: options.FreshOption = False,
    profile: options.ProfileOption = None,
    encoding: options.EncodingOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Optimise SIMR's four parameters for a language pair, and save them in a profile.

    \b
      simr tune news.fi.txt news.en.txt --gold news.beads --save fi-en.toml
    """
    from bootstrap.jobs.tune import tune_profile

    settings = Settings(
        langs=langs, store=store, seeds=seed or (), fresh=fresh, gold=gold, profile=profile, encoding=encoding
    )
    with display(aside=as_json) as progress:
        tuning = tune_profile(source, target, save, settings, progress)
    improved = tuning.saved != tuning.before
    rows = [
        {
            "parameters": name,
            **asdict(trial.parameters),
            "tuning_rms": trial.tuning_error,
            "held_out_rms": trial.test_error,
            "saved": saved,
        }
        for name, trial, saved in (("before", tuning.before, not improved), ("tuned", tuning.after, improved))
    ]
    print_rows(rows, as_json=as_json)
    if not as_json:
        kept = (
            "the tuned parameters"
            if improved
            else "the starting parameters: tuning did not beat them on the held-out part"
        )
        print(f"Wrote {save} with {kept}.")
