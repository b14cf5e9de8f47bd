-- The motions of a mechanism are the irreducible components of its configuration space.
-- A four-bar linkage has pivots at (0, 0) and (2, 0), and joints at (x, y) and (u, v).

Use P ::= QQ[x,y,u,v];

define Linkage(crank, coupler, rocker)
  TopLevel x, y, u, v;
  return ideal(x^2 + y^2 - crank^2, (u - x)^2 + (v - y)^2 - coupler^2, (u - 2)^2 + v^2 - rocker^2);
enddefine;

-- With lengths in general position there is one motion.
println IsPrime(Linkage(1, 3, 2));

-- A parallelogram can stay a parallelogram, or move as a crossed one.
Modes := MinimalPrimes(Linkage(1, 2, 1));
println len(Modes), " motions, of degrees ", [multiplicity(M) | M in Modes];
println Modes[1];

-- It can change from one to the other only where they meet: when all four bars lie on a line.
println MinimalPrimes(Modes[1] + Modes[2]);

-- A rhombus can also fold, so that two of its bars turn together about either pivot.
foreach M in MinimalPrimes(Linkage(2, 2, 2)) do println M; endforeach;
