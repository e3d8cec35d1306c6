"""The numbers of a joint, with no words."""
