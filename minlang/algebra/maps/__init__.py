"""What can be asked of a ring homomorphism: its kernel and its image."""
