"""The matching predicate: which terms may translate each other."""
