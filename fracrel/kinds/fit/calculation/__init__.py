"""The numbers of a fit, with no words."""
