"""The parts of a case that kinds share. Each declares inputs, builds objects, shows working."""
