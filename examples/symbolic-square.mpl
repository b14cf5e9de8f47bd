-- A prime ideal whose square is not primary: that of the space curve (t^3, t^4, t^5).

Use R ::= QQ[x,y,z];
P := ideal(y^2 - x*z, x^3 - y*z, x^2*y - z^2);
println IsPrime(P), " ", IsPrimary(P^2);

-- The square has an embedded component at the origin, where the curve is singular.
println [dim(Q) | Q in AssociatedPrimes(P^2)];
println last(AssociatedPrimes(P^2));

-- The isolated component is the symbolic square: the polynomials that vanish twice along the curve.
-- One of them is not in P^2.
Symbolic := first(PrimaryDecomposition(P^2));
println [f in gens(Symbolic) | not(f isin P^2)];
