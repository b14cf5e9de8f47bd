"""What long work owes whoever started it: stopping when told, and saying where it is."""
