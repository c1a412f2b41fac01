"""A comparison and an answer in, a verdict out."""
