"""The results folder: what `mark --out` keeps, and review, report and export read."""
