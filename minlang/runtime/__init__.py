"""Values, the declarations of built-ins, and the evaluator."""
