"""A flaw's point on the failure assessment diagram, for any kind that must know if it fails."""
