"""Judges answers against salted digests, with no reference at hand."""
