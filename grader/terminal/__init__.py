"""Commands and views: the only package that prints."""
