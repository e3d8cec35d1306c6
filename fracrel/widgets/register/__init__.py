"""A register in a page: from an uploaded listing to ranked results and their reports."""
