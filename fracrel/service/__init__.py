"""Failure over time, from sampled sizes and lives.

`sampling` draws points of standard normal space until a set of `goals` is met, and a model turns
them into lives. `risk` gives every probability and interval from those. A detail with records is
an `ensemble`; one without is a `series` of one part, and a joint a series of several.
"""
