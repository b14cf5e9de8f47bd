-- Factoring polynomials over a number field.

-- Over QQ, x^4 + 1 is irreducible.
Use QQ[x];
println IsIrred(x^4 + 1);

-- Over QQ(sqrt(2)) it has two factors.
Use P ::= QQ[r];
K := P/ideal(r^2 - 2);
Use K[x,y];
println factor(x^4 + 1).factors;
println factor(x^2 - 2*y^2).factors;

-- Over QQ(sqrt(2), i) it has four: its roots are the primitive eighth roots of unity.
Use P ::= QQ[r,i];
L := P/ideal(r^2 - 2, i^2 + 1);
Use L[x];
F := factor(x^4 + 1).factors;
foreach f in F do println f; endforeach;
println product(F);
