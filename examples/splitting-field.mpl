-- The splitting field of x^3 - 2: the smallest field that holds all three roots.

-- Adjoin one root a. A quadratic factor is left.
Use P ::= QQ[a];
K := P/ideal(a^3 - 2);
Use K[x];
println factor(x^3 - 2).factors;

-- Adjoin a root b of that factor too. Now the polynomial splits.
Use P ::= QQ[b,a];
I := ideal(a^3 - 2, b^2 + a*b + a^2);
println IsMaximal(I), " ", multiplicity(P/I);

-- The degree is 6, so the Galois group is all of S3. The one element a - b generates the field.
println MinPoly(a - b, I);

L := P/I;
Use L[x];
println factor(x^3 - 2).factors;
