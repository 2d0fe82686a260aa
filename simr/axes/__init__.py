"""From text to axes: tokens, the terms they stand for, and the places where text may be cut."""
