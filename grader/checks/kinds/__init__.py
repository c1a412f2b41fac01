"""One file for each check. Its name is the check's, and it calls its class `CHECK`."""
