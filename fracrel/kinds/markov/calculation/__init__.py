"""The numbers of a forecast, with no words."""
