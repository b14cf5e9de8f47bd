"""The solver. A front end states a `problem.Problem`, and `solutions.solve` answers it."""
