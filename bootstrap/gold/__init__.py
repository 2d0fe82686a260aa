"""Reading gold alignments, and other tools' results."""
