"""From two texts and pairs of words to a bitext map and aligned segments."""

from typing import TYPE_CHECKING

from simr.bitext import Bitext
from simr.errors import InputError, SimrError, UnrelatedTextsError
from simr.lazy import lazy_exports

if TYPE_CHECKING:
    from simr.alignment import Alignment, Gap, Pair
    from simr.geometry import BitextMap

__all__ = [
    "Alignment",
    "Bitext",
    "BitextMap",
    "Gap",
    "InputError",
    "Pair",
    "SimrError",
    "UnrelatedTextsError",
]
__getattr__ = lazy_exports(
    __name__, {"Alignment": "alignment", "Gap": "alignment", "Pair": "alignment", "BitextMap": "geometry"}
)
