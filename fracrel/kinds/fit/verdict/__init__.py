"""The answer of each type of fit, and its warnings."""
