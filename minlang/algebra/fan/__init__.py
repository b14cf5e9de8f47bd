"""The Gröbner fan: every reduced Gröbner basis of an ideal."""
