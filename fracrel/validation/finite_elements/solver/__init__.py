"""K by finite elements. It imports no solution for K, and its walls have a thickness of 1."""
