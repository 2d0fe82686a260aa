"""Texts, files and stores that the tests of several packages share."""
