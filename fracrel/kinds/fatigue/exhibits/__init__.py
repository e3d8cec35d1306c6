"""The entries, tables, figures and method of a fatigue assessment."""
