"""Several flaws in one wall, and one flaw in the forms that it takes as its ligaments break."""
