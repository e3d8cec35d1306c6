"""Helpers that every layer needs and that know nothing of cracks or probability."""
