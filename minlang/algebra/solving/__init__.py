"""The solutions of systems in the user's rings."""
