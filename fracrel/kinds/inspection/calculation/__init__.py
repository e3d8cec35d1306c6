"""The numbers of an inspection assessment, with no words."""
