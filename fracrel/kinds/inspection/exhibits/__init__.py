"""The entries, tables, figures and method of an inspection assessment."""
