"""Crack growth for a user's case: the inputs and the calculation that several kinds share."""
