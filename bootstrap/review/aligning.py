"""Aligning a few short passages of a stored run, with the store's lexicon."""

from collections.abc import Sequence
from pathlib import Path

from bootstrap.inputs.profiles import ProfileFile
from bootstrap.inputs.reading import Inputs
from bootstrap.loop.setup import set_up_loop
from bootstrap.progress import Progress
from bootstrap.settings import Settings
from bootstrap.workers.spool import Spool
from bootstrap.workers.starting import start_workers
from db import Knowledge, Run
from simr.alignment import Alignment
from simr.bitext import Bitext

# The run's bead model is not stored. So many rounds learn enough of it again; more change little.
ROUNDS = 3


def align_passages(run: Run, knowledge: Knowledge, passages: Sequence[Bitext]) -> list[Alignment]:
    """With the run's `--lines`, and its profile if that is still where it was."""
    path = run.settings.get("profile")
    profile_file = (
        ProfileFile.read(Path(path)) if isinstance(path, str) and Path(path).is_file() else ProfileFile({})
    )
    inputs = Inputs(
        languages=run.languages,
        profile_file=profile_file,
        profile=profile_file.profile(run.languages),
        seeds=[],
        method="refined",
        lines=bool(run.settings.get("lines")),
        bitexts=Spool(passages),
        names=[passage.name for passage in passages],
        gold=[None] * len(passages),
        files=[],
        paths=[],
        passed_over=[],
    )
    with start_workers(Settings(jobs=1), Progress()) as workers:
        maps = set_up_loop(inputs, knowledge, workers, Progress(), learning=False).dry_run(ROUNDS).maps
        return list(workers.gather(lambda _, alignment: alignment, None, maps.alignments))
