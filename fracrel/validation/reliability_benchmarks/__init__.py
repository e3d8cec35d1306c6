"""Public benchmark problems for estimators of the probability of failure."""
