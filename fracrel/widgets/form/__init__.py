"""Forms generated from input models. Nothing here knows any one kind."""
