"""Everything that is particular to a language pair."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from simr.bitext import Sides
from simr.languages.language import Language


@dataclass(frozen=True)
class SearchParameters:
    """SIMR's four parameters. Distances and angles are measured with both texts scaled to one length."""

    chain_size: int = 8
    max_dispersal: float = 20.0
    max_angle: float = 12.0
    max_ambiguity: int = 2


@dataclass(frozen=True)
class CognateSettings:
    """Words are cognates from this longest common subsequence ratio and this length on.

    `romanisation` has the letters that foreign names show to be read otherwise than usual.
    """

    min_lcsr: float = 0.7
    min_length: int = 4
    phonetic: bool = True
    romanisation: Mapping[str, str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Profile:
    source: Language
    target: Language
    search: SearchParameters = SearchParameters()
    cognates: CognateSettings = CognateSettings()
    faux_amis: frozenset[tuple[str, str]] = frozenset()

    @property
    def languages(self) -> Sides[Language]:
        return self.source, self.target
