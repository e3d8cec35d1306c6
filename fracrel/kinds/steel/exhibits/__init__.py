"""The entries, tables, figures and method of a choice of steel."""
