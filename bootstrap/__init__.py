"""The bootstrapping loop: give it a text and its translation, and get their alignment and a lexicon."""

from typing import TYPE_CHECKING

from simr.lazy import lazy_exports

if TYPE_CHECKING:
    from bootstrap.exports.folder import Aligned
    from bootstrap.jobs.map import map_texts
    from bootstrap.jobs.run import Result, run
    from bootstrap.progress import Progress
    from bootstrap.settings import Settings

__all__ = ["Aligned", "Progress", "Result", "Settings", "map_texts", "run"]
__getattr__ = lazy_exports(
    __name__,
    {
        "Aligned": "exports.folder",
        "Progress": "progress",
        "Result": "jobs.run",
        "Settings": "settings",
        "map_texts": "jobs.map",
        "run": "jobs.run",
    },
)
