"""Names the slip in a wrong answer, from the reference alone."""
