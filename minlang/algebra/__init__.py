"""The engine. It knows nothing of the language."""
