"""DNV-OS-C501, Composite Components, Section 8: Safety-, Model- and System Factors."""

from fracrel.validation.checks import Source

STANDARD = Source("dnv_os_c501")
BAND_NAMES = ("below 10%", "10% to 12.5%", "12.5% to 15%")
