"""The sections that describe a detail by its S-N curve, and the damage and pf that follow."""
