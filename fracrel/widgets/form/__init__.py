"""Forms generated from input models. Nothing here knows any one kind."""

from fracrel.widgets.form.case_form import Form

__all__ = ["Form"]
