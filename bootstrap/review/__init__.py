"""Correcting a store's pairs and entries in a browser."""
