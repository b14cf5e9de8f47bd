"""From the tree to running code."""
