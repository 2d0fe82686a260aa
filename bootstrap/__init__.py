"""The bootstrapping loop: give it a text and its translation, and get their alignment and a lexicon."""

from typing import TYPE_CHECKING

from simr.lazy import lazy_exports

if TYPE_CHECKING:
    from bootstrap.progress import Progress
    from bootstrap.running import Aligned, Result, map_texts, run
    from bootstrap.settings import Settings

__all__ = ["Aligned", "Progress", "Result", "Settings", "map_texts", "run"]
__getattr__ = lazy_exports(
    __name__, dict.fromkeys(__all__, "running") | {"Progress": "progress", "Settings": "settings"}
)
