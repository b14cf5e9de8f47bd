"""Zero-dimensional ideals, through linear algebra in the quotient P/I."""
