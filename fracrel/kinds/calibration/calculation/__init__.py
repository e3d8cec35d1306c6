"""The numbers of a calibration, with no words."""
