"""Failure over time, from sampled sizes and lives."""
