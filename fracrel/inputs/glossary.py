"""The words of a case file as an engineer says them, for wherever a choice is picked from a list.

A word that is not here reads well with spaces for its underscores. One that selects a section is
shown as that section's `description`.
"""

# fmt: off
CAPTIONS = {
    # Distributions and their parameters
    "cov": "COV", "sd": "s.d.", "log_sd": "s.d. of ln", "weibull": "Weibull", "gumbel": "Gumbel",
    "frechet": "Fréchet", "weibull3": "Weibull with a threshold", "family=best": "best fit",
    # Assessment curves and factors
    "option1": "Option 1", "option1_plateau": "Option 1, yield plateau",
    "option2": "Option 2, stress-strain curve", "level2a": "Level 2A",
    "sintap_appendix": "SINTAP appendix", "lefm": "brittle fracture only (LEFM)",
    "sintap": "SINTAP", "sintap_wide_plate": "SINTAP, wide plate", "pd6493": "PD 6493",
    "bs7910": "BS 7910", "asme_xi": "ASME XI", "api579": "API 579",
    # Welds
    "2d": "2D solution", "bowness_lee": "Bowness and Lee", "t_butt": "T-butt",
    "shen_glinka": "Shen and Glinka", "albrecht_yamada": "Albrecht and Yamada",
    # Growth laws and S-N curves
    "cathodic_850": "sea water, protected at −850 mV",
    "cathodic_1100": "sea water, protected at −1100 mV",
    "cathodic_protection": "sea water, cathodic protection",
    "free_corrosion": "sea water, free corrosion",
    "high_ratio": "high stress ratio", "low_ratio": "low stress ratio",
    "rate_unit=m": "metres", "rate_unit=mm": "millimetres", "rate_unit=in": "inches",
    "MPa*mm^0.5": "MPa√mm", "MPa*m^0.5": "MPa√m", "ksi*in^0.5": "ksi√in",
    "dnv_2016": "DNV (2016)", "en_1993_2005": "EN 1993-1-9 (2005)", "iiw_2016": "IIW (2016)",
    "aashto_2017": "AASHTO (2017)", "family=own": "your own curve",
    "two_point": "two-point", "jcss": "JCSS model code",
    # Data files and fits
    "decimal=.": "point", "decimal=,": "comma", "separator=,": "comma", "separator=;": "semicolon",
    "separator=|": "vertical bar", "class_value=upper": "upper edge",
    "matrix_rows=from": "starting level", "gaps=join": "join the parts",
    "one_sided": "one-sided", "mil_hdbk_1823a": "MIL-HDBK-1823A", "half_length": "half-length",
    # Codes and calibration
    "uls": "ultimate", "sls": "serviceability", "goal=all": "meet it in all situations",
    "goal=closest": "closest on the whole", "units=si": "SI", "units=us": "US customary",
    "kind=sn": "S-N",
}
# fmt: on


def caption(word: object, key: str = "") -> str:
    """A choice of the input called `key`, or the name of a distribution or of its parameter."""
    if isinstance(word, bool):
        return "yes" if word else "no"
    return CAPTIONS.get(f"{key}={word}") or CAPTIONS.get(str(word)) or str(word).replace("_", " ")
