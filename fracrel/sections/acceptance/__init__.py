"""The largest flaws that a case accepts: one section and one search, for any kind that has them."""
