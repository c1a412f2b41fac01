"""Results and problems, drawn for the terminal."""
