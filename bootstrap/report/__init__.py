"""A run's report: one offline page, written from the store."""

from bootstrap.report.page import write_report

__all__ = ["write_report"]
