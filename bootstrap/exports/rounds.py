"""rounds.tsv: each round's figures."""

from collections.abc import Sequence
from pathlib import Path

from db.records import Round
from lexicons.atomic import write_text

# No column of seconds: it would make two runs on the same input differ.
_HEADER = "round\tentries\testimated_error\tgold_rms\tchosen\tgained\tlost\tpoints\tcoverage\tmovement\n"


def write_rounds(out: Path, rounds: Sequence[Round], chosen: int) -> None:
    """Write rounds.tsv into `out`, marking the round whose number is `chosen`."""
    write_text(out / "rounds.tsv", [_HEADER, *(_row(figures, chosen) for figures in rounds)])


def _row(figures: Round, chosen: int) -> str:
    cells = [
        figures.number,
        figures.entries,
        f"{figures.estimated_error:.3f}",
        "" if figures.gold_rms is None else f"{figures.gold_rms:.3f}",
        int(figures.number == chosen),
        figures.gained,
        figures.lost,
        figures.points,
        f"{figures.coverage:.4f}",
        f"{figures.movement:.3f}",
    ]
    return "\t".join(map(str, cells)) + "\n"
