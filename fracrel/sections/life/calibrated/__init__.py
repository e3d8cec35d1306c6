"""A crack whose growth is fitted to the reliability that an S-N curve gives."""
