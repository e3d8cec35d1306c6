"""The entries, tables, figures and method of an assessment by an S-N curve."""
