-- The radical of a zero-dimensional ideal has the same solutions, each counted once.
-- The ideals are from section 4 of Abbott, Bigatti, Palezzato and Robbiano,
-- "Computing and Using Minimal Polynomials", Journal of Symbolic Computation.

Use P ::= QQ[x,y,z];

-- A fat point. A repeated factor in a minimal polynomial shows that the ideal is not radical.
I := ideal(x, y, z)^2;
println MinPoly(x + 2*y + 3*z, I);
println IsRadical(I);
println radical(I);

-- Three surfaces that meet in 48 points with multiplicity, of which 10 are distinct.
J := ideal(x^3 + 2*x^2*y - 2*y*z^2, 5*y^4 - 4*y^3*z + 3*y*z^3, 5*z^4 + 3*x*y^2 - 8*y*z^2);
println multiplicity(P/J), " ", multiplicity(P/radical(J));

-- The same radical by hand: add the square-free part of each indeterminate's minimal polynomial.
println radical(J) = J + ideal([radical(MinPoly(v, J, v)) | v in indets(P)]);
