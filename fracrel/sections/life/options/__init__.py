"""Acceptance tables, neighbours and later forms, for every kind that has a `LifeCase`."""
