"""Lays out scripts. It changes only the space between tokens, and keeps the author's line breaks."""

from minlang.formatter.layout import format_source

__all__ = ["format_source"]
