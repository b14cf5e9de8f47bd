-- Colouring a graph so that neighbours differ, by solving polynomial equations.
-- The three colours are -1, 0 and 1, the roots of t^3 - t. For colours u and v,
-- (u^3 - u) - (v^3 - v) = (u - v)*(u^2 + u*v + v^2 - 1), and the last factor is zero just when they differ.

Use P ::= QQ[c[1..5]];

define Colourings(edges)
  TopLevel P, c;
  coloured := [t^3 - t | t in indets(P)];
  different := [c[e[1]]^2 + c[e[1]]*c[e[2]] + c[e[2]]^2 - 1 | e in edges];
  return ideal(concat(coloured, different));
enddefine;

-- A cycle of five vertices has 2^5 - 2 colourings.
cycle := [[1, 2], [2, 3], [3, 4], [4, 5], [5, 1]];
println multiplicity(P/Colourings(cycle));

-- Here are those that give the first two vertices the colours 0 and 1.
println Solve(Colourings(cycle) + ideal(c[1], c[2] - 1));

-- Four vertices that are all neighbours need a fourth colour: the equations imply 1 = 0.
println ReducedGBasis(Colourings(subsets(1..4, 2)));
