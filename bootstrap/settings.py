"""The choices behind a run: the command line's options, for Python."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from typing import Literal

from simr.errors import SimrError
from simr.languages.language import Tokeniser

AnyPath = str | PathLike[str]
DEFAULT_MAX_ROUNDS = 12


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field is the option of the same name; docs/running.md describes them.

    `seeds` are lexicon files, among which "none" leaves the built-in seed out. With `out` None no
    files are written. `tokenisers` maps a language code to a function that finds that language's words.
    """

    langs: str | None = None
    store: AnyPath = "simr.db"
    out: AnyPath | None = "simr-out"
    seeds: Sequence[AnyPath] = ()
    fresh: bool = False
    lines: bool = False
    max_rounds: int = DEFAULT_MAX_ROUNDS
    refine: bool = True
    gold: AnyPath | None = None
    stop_on_gold: bool = False
    profile: AnyPath | None = None
    encoding: str | None = None
    min_confidence: float = 0.0
    also: Sequence[str] = ()
    jobs: int | None = None
    scheduler: str | None = None
    tokenisers: Mapping[str, Tokeniser] = field(default_factory=dict)
    pair_by: Literal["name", "content"] = "name"
    resplit: bool = False
    force: bool = False
    anchors: AnyPath | None = None
    save_profile: AnyPath | None = None

    def __post_init__(self) -> None:
        if isinstance(self.seeds, str) or isinstance(self.also, str):
            raise SimrError("`seeds` and `also` take lists")
        if self.pair_by not in ("name", "content"):
            raise SimrError("--pair-by takes name or content")
        if self.stop_on_gold and self.gold is None:
            raise SimrError("--stop-on gold needs --gold")
        if self.max_rounds < 0:
            raise SimrError("--max-rounds cannot be negative")
        if self.jobs is not None and self.jobs < 1:
            raise SimrError("--jobs must be at least 1")
        if not 0 <= self.min_confidence <= 1:
            raise SimrError("--min-confidence must be between 0 and 1")
