"""The work on each document. A step takes what all documents share, then the document's own values."""
