"""What a run learns about its languages: the forms of words, and how a script spells names."""
