-- Splitting a zero-dimensional ideal into its primary components.
-- After section 4 of Abbott, Bigatti, Palezzato and Robbiano,
-- "Computing and Using Minimal Polynomials", Journal of Symbolic Computation.

-- Over QQ, the factors of a minimal polynomial tell the components apart.
Use P ::= QQ[x,y];
I := ideal(x^2 - 2, y^2*(y - x));
println factor(MinPoly(y, I)).factors;
foreach Q in PrimaryDecomposition(I) do
  println Q, " of multiplicity ", multiplicity(P/Q), ", maximal: ", IsMaximal(Q);
endforeach;

-- Over ZZ/(2) no polynomial takes four values, so none separates these four points.
-- The solutions of f^2 = f do: there is one dimension of them for each component.
Use ZZ/(2)[x,y];
I := ideal(x^2 + x, y^2 + y);
println FrobeniusSpace(I);
println len(PrimaryDecomposition(I));

-- The answer depends on the field. This polynomial is irreducible over QQ and modulo no prime;
-- modulo 2 and 3 it is a power of one factor, so the ideal is still primary.
Use QQ[x];
I := ideal(x^4 - 10*x^2 + 1);
println IsMaximal(I);
foreach p in [2, 3, 5, 23] do
  println "components modulo ", p, ": ", len(PrimaryDecomposition(ReduceMod(I, p)));
endforeach;
