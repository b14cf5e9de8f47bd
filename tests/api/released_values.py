"""The values whose pickles, as released versions wrote them, lie in the folder `released`."""

from minlang import Ring, run

VALUES = {
    "polynomial": lambda: run("(x - 2*y/3)^5"),
    "ideal-in-lex": lambda: run("Use ZZ/(2^127 - 1)[m[1..2,1..2]], Lex; ideal(m[1,2] - 1/3)"),
    "galois-field": lambda: run('Use GF(9, "w")[x], DegLex; (x + w)^4'),
    "number-field": lambda: run("Use P ::= QQ[a]; K := P/ideal(a^2 - 2); Use K[x]; ideal(x/(a + 1) - 1)"),
    "solutions": lambda: Ring("x, y").ideal("x^3 - 2", "(2*y - 1)^2").solve(),
    "solutions-in-a-field": lambda: Ring("x, y", 9).ideal("x^2 + 1", "2*y - 1").solve(),
}
