-- Systems with parameters: a chemical equilibrium, and a theorem of plane geometry.

-- A protein P binds a ligand L to a complex C, with dissociation constant k.
-- The totals are p and l, and the unknowns are the three concentrations.
Use R ::= QQ(k,p,l)[P,L,C];
I := ideal(P*L - k*C, P + C - p, L + C - l);

println "The concentration of the complex is a root of ", MinPoly(C, I, C);
println "The basis holds whatever the constants are: ", GenericCondition(I).factors = [];

-- If the free ligand is held at l, there is a formula: Langmuir's isotherm.
J := ideal(P*L - k*C, P + C - p, L - l);
println Solve(J);
println "unless one of these is zero: ", GenericCondition(J).factors;

-- The altitudes of a triangle meet. Its corners are (0, 0), (a, 0) and (b, c), and (x, y) is on two altitudes.
Use T ::= QQ(a,b,c)[x,y];
H := ideal((x - a)*b + y*c, x*(b - a) + y*c);
println "The third altitude passes through their meeting point: ", x - b IsIn H;
println "unless the triangle is flat: ", GenericCondition(H).factors;
