"""What every case and result has, whatever its kind."""
