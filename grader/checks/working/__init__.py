"""Checks a page of working, step by step."""
