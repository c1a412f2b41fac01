"""Marks and feedback in the forms that course systems and people take."""
