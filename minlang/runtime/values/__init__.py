"""The language's values, their operators and their printed forms."""
