-- Inverse kinematics of a planar robot arm with two links, of lengths 2 and 1.
-- The unknowns are the cosine and sine of the angle at the shoulder (c1, s1) and at the elbow (c2, s2).

Use P ::= QQ[c1,s1,c2,s2];

define Reaching(x, y)
  TopLevel c1, s1, c2, s2;
  return ideal(
    2*c1 + (c1*c2 - s1*s2) - x,
    2*s1 + (s1*c2 + c1*s2) - y,
    c1^2 + s1^2 - 1,
    c2^2 + s2^2 - 1
  );
enddefine;

println "Within reach there are two poses, elbow up and elbow down:";
println Solve(Reaching(2, 3/2), 6);

println "At full stretch they merge into one, of multiplicity 2:";
println Solve(Reaching(9/5, 12/5), 6);

println "Out of reach, no solution is real:";
println Solve(Reaching(4, 0), 6);
