"""Documents that are written as source text: Markdown, AsciiDoc, reStructuredText and LaTeX."""
