"""Reproduces the figures of docs/benchmarks.md. Not part of the installed package."""
