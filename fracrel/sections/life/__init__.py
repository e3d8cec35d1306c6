"""What the kinds that follow a crack through its service share."""
