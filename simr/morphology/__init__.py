"""Which spellings are forms of one word: by rules, by tables, or as the translation shows."""
