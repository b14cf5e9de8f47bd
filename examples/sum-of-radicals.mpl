-- The minimal polynomial of sqrt(2) + cbrt(3): the simplest equation over QQ that this number solves.

-- Name each radical, and state the equation that defines it.
Use P ::= QQ[s,c];
I := ideal(s^2 - 2, c^3 - 3);
m := MinPoly(s + c, I);
println m;

-- It is irreducible, so the number has degree 6.
println IsIrred(m);

-- Its real roots are cbrt(3) - sqrt(2) and cbrt(3) + sqrt(2).
println [DecimalStr(r, 8) | r in RealRootsApprox(m)];

-- In the field QQ(sqrt(2), cbrt(3)), division clears the radicals from a denominator.
K := P/I;
Use K;
println 1/(s + c);
