"""The entries, tables, figures and method of a forecast."""
