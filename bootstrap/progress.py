"""How the library tells its caller what is going on."""

from db.records import Round


class Progress:
    """Override what you want to hear of. By default nothing is shown."""

    def note(self, message: str) -> None:
        """Something that the user should know: a guess, a skipped document, a seed's size."""

    def working(self, task: str) -> None:
        """A long task has begun."""

    def advanced(self, done: int, total: int) -> None:
        """So many of the documents are through the task's current step."""

    def round_ended(self, figures: Round) -> None:
        """A round is complete and stored."""
