"""`solve`: from equations as they are written to dicts of values."""
