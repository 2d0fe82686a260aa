"""The few documents of the other folder that are worth comparing with each, found through an index."""

import numpy as np
from scipy.sparse import csr_array, diags_array

from bootstrap.pairing.collection import BLANK
from simr.arrays import Ints

# Candidates for each document. More find partners that the lexicon hardly shows, and take longer.
CANDIDATES = 5
# A candidate this far behind a document's best is none.
MIN_OF_BEST = 0.5
# A term in more documents than this is not looked up, which keeps the search from being quadratic.
MAX_DOCUMENTS_OF_TERM = 200
# Documents looked up at a time: this bounds memory.
BLOCK_DOCUMENTS = 256


def presence(stretches: list[Ints], terms: int) -> csr_array:
    """A matrix with a row for each stretch of tokens, and a one for each term in it."""
    tokens = np.concatenate(stretches)
    rows = np.repeat(np.arange(len(stretches)), [len(stretch) for stretch in stretches])
    kept = tokens != BLANK
    matrix = csr_array((np.ones(kept.sum(), np.int32), (rows[kept], tokens[kept])), (len(stretches), terms))
    matrix.data[:] = 1
    return matrix


def find_candidates(queries: csr_array, indexed: csr_array, lexicon: csr_array) -> list[tuple[int, int]]:
    """For each row of a `presence` matrix, those of another that translate most of its rare terms."""
    documents = indexed.sum(axis=0)
    rarity = np.log((indexed.shape[0] + 1) / np.maximum(documents, 1)) * (documents <= MAX_DOCUMENTS_OF_TERM)
    weight = rarity * (lexicon.sum(axis=0) > 0)
    norms = np.sqrt(np.maximum(indexed @ weight**2, 1e-9))
    index = (diags_array(1 / norms) @ indexed @ diags_array(weight**2)).T.tocsr()
    index.eliminate_zeros()
    found = []
    for first in range(0, queries.shape[0], BLOCK_DOCUMENTS):
        translated = (queries[first : first + BLOCK_DOCUMENTS] @ lexicon).minimum(1)
        likeness = translated @ index
        for row in range(likeness.shape[0]):
            cells = slice(*likeness.indptr[row : row + 2])
            scores, others = likeness.data[cells], likeness.indices[cells]
            best = np.lexsort((others, -scores))[:CANDIDATES]
            best = best[scores[best] >= MIN_OF_BEST * scores.max(initial=0)]
            found += [(first + row, other) for other in others[best].tolist()]
    return found
