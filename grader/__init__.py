"""Marks typed maths as a careful teacher would."""

__version__ = "0.1.0"
