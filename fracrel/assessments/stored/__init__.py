"""A result or a report that was stored, opened again. Nothing in it is ever evaluated."""
