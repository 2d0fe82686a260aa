"""How a sum that grows with the corpus is parted by key, so that no process holds all of it."""

from simr.axes.vocabulary import Vocabulary
from simr.bitext import Sides

# There is a shard for so many words. More take more memory, and fewer more tasks.
SHARD_WORDS = 4_000_000
ALL_DIGESTS = range(-(1 << 63), 1 << 63)


def shard_keys(vocabularies: Sides[Vocabulary], keys: range = ALL_DIGESTS) -> range:
    """The lowest key of each shard."""
    words = sum(int(vocabulary.uses.sum()) for vocabulary in vocabularies)
    return keys[:: (keys.stop - keys.start) // (words // SHARD_WORDS + 1) + 1]
