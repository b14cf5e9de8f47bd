"""Pictures of curves, roots and staircases. Exact work finds what to show, and matplotlib only draws it."""
