"""What users hold, over any field. It knows nothing of the language."""
