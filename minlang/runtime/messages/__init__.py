"""The errors of a run, and their wording."""
