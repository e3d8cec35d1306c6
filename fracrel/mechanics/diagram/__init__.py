"""The failure assessment diagram: a flaw's point on it, its reserves and its critical size."""
