-- What can go wrong when an ideal over QQ is reduced modulo a prime.
-- The ideals are from section 3 of Abbott, Bigatti, Palezzato and Robbiano,
-- "Computing and Using Minimal Polynomials", Journal of Symbolic Computation.

Use P ::= QQ[x,y];

-- The generators have no denominators, but the reduced basis has, so 3 cannot be used.
I := ideal(3*x^3 - x^2 + 1, x^2 - y);
println ReducedGBasis(I);
println DenSigma(I);
println [p in [2, 3, 5, 7] | IsSigmaGoodPrime(p, I)];

-- A normal form brings in no other prime.
println NF(y^3, I);

-- Modulo any other prime, the basis stays a reduced basis.
println ReduceMod(I, 2);

-- Reducing these generators modulo 5 would leave only x^2. ReduceMod reduces the basis instead.
println ReduceMod(ideal(30*x, x^2), 5);

-- A prime that can be used may still be bad: modulo 2 the term 2*x*y of (x + y)^2 is lost.
J := ideal(x^2, y^2);
println MinPoly(x + y, J);
foreach p in [2, 3] do
  println "modulo ", p, ": ", MinPoly(ReduceMod(x + y, p), ReduceMod(J, p));
endforeach;
