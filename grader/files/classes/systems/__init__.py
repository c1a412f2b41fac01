"""One file for each layout of table. `known.py` lists them."""
