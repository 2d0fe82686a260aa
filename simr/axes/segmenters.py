"""Where words end in scripts without spaces. The libraries are slow to load, so only the one needed is."""

from collections.abc import Iterable

import numpy as np

from simr.arrays import Flags, Ints
from simr.languages.identify import is_traditional_chinese
from simr.languages.scripts import TSHEG
from simr.wordwise import lengths


def word_breaks(text: str, characters: Ints, segmenter: str) -> Flags:
    """Whether a word may end before each character, and after the last."""
    if segmenter == "jieba":
        import rjieba

        pieces: Iterable[str] = rjieba.cut(_simplified(text), hmm=False)
    else:
        from icu4py.breakers import WordBreaker

        pieces = WordBreaker(text.replace("\0", " "), "und")
    # ICU's own offsets count UTF-16 units, so measure the pieces instead.
    breaks = np.zeros(len(text) + 1, dtype=bool)
    breaks[np.cumsum(lengths(pieces))] = True
    # A Tibetan syllable keeps the dot that closes it. Runs of syllables become phrases, as in Vietnamese.
    tshegs = np.flatnonzero(characters == ord(TSHEG))
    breaks[tshegs + 1] = True
    breaks[tshegs] = False
    return breaks


def _simplified(text: str) -> str:
    """The text in the characters of jieba's word list, with every offset as it was."""
    if not is_traditional_chinese(text):
        return text
    from opencc import OpenCC

    convert = OpenCC("tw2s").convert
    return "\n".join(new if len(new := convert(line)) == len(line) else line for line in text.split("\n"))
