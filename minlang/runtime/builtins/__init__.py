"""How built-ins are declared, called and described."""
