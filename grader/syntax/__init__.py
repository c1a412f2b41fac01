"""Typed text to our own tree, and back to text."""
