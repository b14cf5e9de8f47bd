"""Values, the registry of built-ins, the evaluator and printing."""
