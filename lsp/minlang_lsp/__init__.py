"""The minlang language server."""
