"""The numbers of a fatigue assessment, with no words."""
