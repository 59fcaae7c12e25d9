"""Holds the manual to what the program does. `.ci/manual` runs it."""
