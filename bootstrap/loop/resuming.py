"""What identifies a run: its settings, and the key by which an interrupted one is found."""

import hashlib
import json
from dataclasses import asdict

from bootstrap.inputs.reading import Inputs
from bootstrap.loop.round import Loop
from bootstrap.settings import Settings
from db import Knowledge
from db.records import JSON
from simr.bundles import Bundle


def recorded_settings(inputs: Inputs, settings: Settings, knowledge: Knowledge) -> dict[str, JSON]:
    """What can make two runs on the same texts differ, as `simr compare` shows it."""
    return {
        "seeds": [seed.name for seed in inputs.seeds],
        "seed_entries": sum(len(seed.pairs) for seed in inputs.seeds),
        "store_entries": len(knowledge.entries),
        "fresh": settings.fresh,
        "force": settings.force,
        "min_confidence": settings.min_confidence,
        "resplit": settings.resplit,
        "anchors": None if settings.anchors is None else str(settings.anchors),
        "lines": inputs.lines,
        "beads": inputs.method,
        "max_rounds": settings.max_rounds,
        "gold": None if settings.gold is None else str(settings.gold),
        "stop_on": "gold" if settings.stop_on_gold else "estimate",
        "profile": None if settings.profile is None else str(settings.profile),
        "tokenisers": sorted(settings.tokenisers),
        **asdict(inputs.profile.search),
        **{key: value for key, value in asdict(inputs.profile.cognates).items() if key != "romanisation"},
    }


def run_key(inputs: Inputs, recorded: dict[str, JSON], loop: Loop) -> str:
    """A digest of all that the rounds depend on: only a run with the same one may be resumed."""
    digest = hashlib.sha256(json.dumps([inputs.languages, inputs.names, recorded]).encode())
    digest.update(b"".join(loop.workers.gather(_digest, None, inputs.bundles.held)))
    for gold in inputs.gold:
        digest.update(b"\0" if gold is None else gold.tobytes())
    for terms in loop.prepared.terms:
        digest.update("\0".join(terms.numbers).encode() + terms.count.tobytes() + terms.is_stop.tobytes())
    digest.update(json.dumps(inputs.profile_file.table).encode())
    for column in loop.priors:
        digest.update(column.tobytes())
    return digest.hexdigest()


def _digest(_: None, bundle: Bundle) -> bytes:
    digest = hashlib.sha256()
    for bitext in bundle.documents:
        for part in (bitext.source, bitext.target, str(bitext.marks)):
            digest.update(part.encode())
            digest.update(b"\0")
    return digest.digest()
