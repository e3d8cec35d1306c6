"""The numbers of a flaw assessment, with no words."""
