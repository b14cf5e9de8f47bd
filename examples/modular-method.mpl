-- A minimal polynomial over QQ from its images modulo two primes, one step at a time.
-- After section 3 of Abbott, Bigatti, Palezzato and Robbiano,
-- "Computing and Using Minimal Polynomials", Journal of Symbolic Computation.

Use P ::= QQ[x,y];
I := ideal(x^2 - (1/7)*y^2 - 5, y^2 + 4*x - 7/2);
f := 3*x - 2*y;

-- The minimal polynomial modulo p, with its coefficients read as integers.
define Image(f, I, p)
  Ip := ReduceMod(I, p);
  return BringIn(RingOf(I), MinPoly(ReduceMod(f, p), Ip, indet(RingOf(Ip), 1)));
enddefine;

p := 1073741831;
q := 1073741833;
println Image(f, I, p);
println Image(f, I, q);

-- Chinese remaindering joins the images, and each coefficient is then recognised as a fraction.
C := CRTPoly(Image(f, I, p), p, Image(f, I, q), q);
m := RatReconstructPoly(C.residue, C.modulus);
println m;

-- The proof: no image has a higher degree than the answer, so it is enough that m(f) lies in I.
println subst(m, x, f) IsIn I;

-- MinPoly does all of this by itself.
println MinPoly(f, I, x) = m;
