"""The pages of the book that are generated, so that they cannot drift from the product."""
