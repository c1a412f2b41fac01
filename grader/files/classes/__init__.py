"""A class's answers, from whatever the course system or a spreadsheet saved."""
