"""`simr run`, `simr map` and `simr demo`."""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bootstrap.cli import options
from bootstrap.cli.display import display
from bootstrap.cli.export import reasons
from bootstrap.cli.options import DEFAULT_OUT, DEFAULT_STORE
from bootstrap.cli.tables import counted, printable
from bootstrap.settings import DEFAULT_MAX_ROUNDS, Settings

if TYPE_CHECKING:
    from bootstrap.exports.folder import Aligned

SAMPLE = Path(__file__).parents[1] / "sample"
_ENDINGS = {
    "converged": "Converged",
    "oscillating": "Began to oscillate",
    "max-rounds": "Reached --max-rounds",
}


class StopOn(StrEnum):
    ESTIMATE = "estimate"
    GOLD = "gold"


def run(
    source: options.SourceArgument,
    target: options.TargetArgument = None,
    langs: options.LangsOption = None,
    store: options.StoreOption = DEFAULT_STORE,
    out: options.OutOption = DEFAULT_OUT,
    seed: options.SeedOption = None,
    fresh: options.FreshOption = False,
    lines: options.LinesOption = False,
    max_rounds: Annotated[
        int, typer.Option(metavar="N", help="Stop after round N at the latest; the first is round 0.")
    ] = DEFAULT_MAX_ROUNDS,
    no_refine: options.NoRefineOption = False,
    gold: options.GoldOption = None,
    stop_on: Annotated[
        StopOn, typer.Option(help="The error that stops the loop and picks the round.")
    ] = StopOn.ESTIMATE,
    profile: options.ProfileOption = None,
    encoding: options.EncodingOption = None,
    min_confidence: options.MinConfidenceOption = 0.0,
    also: options.AlsoOption = None,
    jobs: options.JobsOption = None,
    scheduler: options.SchedulerOption = None,
    pair_by: options.PairByOption = options.PairBy.NAME,
    resplit: options.ResplitOption = False,
    force: options.ForceOption = False,
    anchors: options.AnchorsOption = None,
    save_profile: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save what was learned of the languages as a profile.")
    ] = None,
) -> None:
    """Align the texts and learn a lexicon, round by round, until that converges.

    \b
      simr run guide.ko.txt guide.en.txt
      simr run ko/ en/ --langs ko-en
    """
    settings = Settings(
        langs=langs,
        store=store,
        out=out,
        seeds=seed or (),
        fresh=fresh,
        lines=lines,
        max_rounds=max_rounds,
        refine=not no_refine,
        gold=gold,
        stop_on_gold=stop_on == StopOn.GOLD,
        profile=profile,
        encoding=encoding,
        min_confidence=min_confidence,
        also=also or (),
        jobs=jobs,
        scheduler=scheduler,
        pair_by=pair_by.value,
        resplit=resplit,
        force=force,
        anchors=anchors,
        save_profile=save_profile,
    )
    _run(source, target, settings)


def map_once(
    source: options.SourceArgument,
    target: options.TargetArgument = None,
    langs: options.LangsOption = None,
    store: options.StoreOption = DEFAULT_STORE,
    out: options.OutOption = DEFAULT_OUT,
    seed: options.SeedOption = None,
    fresh: options.FreshOption = False,
    lines: options.LinesOption = False,
    no_refine: options.NoRefineOption = False,
    gold: options.GoldOption = None,
    profile: options.ProfileOption = None,
    encoding: options.EncodingOption = None,
    min_confidence: options.MinConfidenceOption = 0.0,
    also: options.AlsoOption = None,
    jobs: options.JobsOption = None,
    scheduler: options.SchedulerOption = None,
    pair_by: options.PairByOption = options.PairBy.NAME,
    resplit: options.ResplitOption = False,
    force: options.ForceOption = False,
    anchors: options.AnchorsOption = None,
) -> None:
    """Align the texts in one pass, with the lexicon as it stands. The store is not changed.

    \b
      simr map page.ko.txt page.en.txt
    """
    from bootstrap.jobs.map import map_texts

    settings = Settings(
        langs=langs,
        store=store,
        out=out,
        seeds=seed or (),
        fresh=fresh,
        lines=lines,
        refine=not no_refine,
        gold=gold,
        profile=profile,
        encoding=encoding,
        min_confidence=min_confidence,
        also=also or (),
        jobs=jobs,
        scheduler=scheduler,
        pair_by=pair_by.value,
        resplit=resplit,
        force=force,
        anchors=anchors,
    )
    with display() as progress:
        documents = map_texts(source, target, settings, progress)
    _list_documents(documents, settings)


def demo(out: options.OutOption = Path("simr-demo")) -> None:
    """Run the whole loop on a bundled Korean/English story, starting from no lexicon at all.

    \b
      simr demo
    """
    print("A model-written Korean/English story with gold, and no seed lexicon. Errors are in characters.")
    store = out / "demo.db"
    settings = Settings(
        langs="ko-en", store=store, out=out, seeds=["none"], fresh=True, gold=SAMPLE / "lighthouse.beads"
    )
    _run(SAMPLE / "lighthouse.ko.txt", SAMPLE / "lighthouse.en.txt", settings)
    print(f"Try: simr lexicon lookup lighthouse --store {store}")


def _run(source: Path, target: Path | None, settings: Settings) -> None:
    from bootstrap.exports.glossary import glossary_of
    from bootstrap.jobs.run import run

    with display() as progress:
        result = run(source, target, settings, progress)
    print(
        f"{_ENDINGS[result.stop_reason]} after round {result.rounds[-1].number}; kept round {result.chosen}."
    )
    print(f"Stored as run {result.run} in {settings.store}.")
    _list_documents(result.documents, settings)
    entries = counted(len(glossary_of(result.lexicon)), "entry", "entries")
    print(f"  clean/glossary.xlsx  {entries}, with examples")
    print(f"  lexicon.tsv          {counted(len(result.lexicon), 'entry', 'entries')}, function words too")
    print("  rounds.tsv           the figures of each round")
    print("  report.html          what to check, to open in a browser")
    if settings.save_profile is not None:
        print(f"Saved what was learned of the languages in {settings.save_profile}; --profile uses it.")


def _list_documents(documents: Sequence["Aligned"], settings: Settings) -> None:
    from bootstrap.exports.folder import Written

    assert isinstance(documents, Written)
    total = documents.total
    source, target = total.unpaired_shares
    pairs = counted(total.pairs, "pair")
    print(f"Found {pairs}; {source:.0%} of the source and {target:.0%} of the target are left unpaired.")
    name = printable(documents[0].bitext.name) if len(documents) == 1 else "NAME"
    extras = "".join(f", {extra}" for extra in dict.fromkeys(settings.also))
    each = "" if len(documents) == 1 else f", for each of {len(documents):,} documents"
    left_out = f"; left out {reasons(total.left_out)}" if total.left_out else ""
    print(f"Wrote to {settings.out}:")
    print(f"  {name + '.*':19}  the aligned text (tmx, pairs.tsv), map.tsv, beads, gaps.tsv{extras}{each}")
    print("  documents.tsv        what became of each input file")
    print(f"  clean/memory.tmx     {counted(total.kept, 'pair')}{left_out}")
