-- Minimal polynomials modulo a zero-dimensional ideal.
-- The ideals are from section 2 of Abbott, Bigatti, Palezzato and Robbiano,
-- "Computing and Using Minimal Polynomials", Journal of Symbolic Computation.

Use P ::= ZZ/(101)[x,y];
I := ideal(x^2 - y, y^2 - 2*x - 4);
f := 5*x - 3*y;

-- The monic polynomial of least degree that sends f into I. It comes in a ring of its own, in z.
println MinPoly(f, I);

-- Name an indeterminate to get the answer in P, and then check it.
m := MinPoly(f, I, x);
println subst(m, x, f) IsIn I;

-- Here P/I has dimension 5, but four powers of y already give the fifth.
J := ideal(y^3 - x*y - 2*y^2 + y, x*y^2, x^2 - x);
println QuotientBasis(J);
println MinPoly(y, J, y);

-- So the characteristic polynomial of multiplication by y is a proper multiple of the minimal one.
M := MultiplicationMat(y, J);
println M;
println CharPoly(M, y) / MinPoly(M, y);

-- Three methods, one answer: dependent normal forms, powers of the matrix, elimination.
println MinPolyQuotDef(y, J, y) = MinPolyQuotMat(y, J, y);
println MinPolyQuotDef(y, J, y) = MinPolyQuotElim(y, J, y);
